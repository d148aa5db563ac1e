import type { Agent } from "node:http";
import type { RequestOptions } from "node:https";
import { isIP } from "node:net";
import { checkServerIdentity } from "node:tls";
import { getProxyForUrl } from "proxy-from-env";
import { UpstreamError } from "./errors.js";

/** `a.b.c` gives itself, `b.c` and `c`. */
function hostAndParents(host: string): string[] {
  if (isIP(host)) return [host];
  return host.split(".").map((_, index, labels) => labels.slice(index).join("."));
}

/** The proxy that the environment names for a URL. As in curl, a domain in NO_PROXY covers its subdomains. */
export function proxyFor(url: URL): URL | undefined {
  const port = url.port ? `:${url.port}` : "";
  const proxies = hostAndParents(url.hostname).map((host) => getProxyForUrl(`${url.protocol}//${host}${port}`));
  const [proxy = ""] = proxies;
  if (proxies.includes("")) return undefined;

  // For a bare host:port the library assumes the target's scheme, but such a proxy speaks plain HTTP.
  const bare = proxy.replace(/^https:\/\//, "");
  const isBare = Object.entries(process.env).some(([name, value]) => /_proxy$/i.test(name) && value === bare);
  const address = isBare && !bare.includes("://") ? `http://${bare}` : proxy;
  if (!URL.canParse(address) || !address.startsWith("http")) {
    throw new UpstreamError("final", "the proxy in the environment is not an http:// or https:// URL", {
      hint: "Mend HTTPS_PROXY, HTTP_PROXY or ALL_PROXY.",
    });
  }
  return new URL(address);
}

const agents = new Map<string, Agent>();

/** The options that send a request through a proxy. */
export async function routeThrough(proxy: URL, target: URL): Promise<RequestOptions> {
  const ProxyAgent =
    target.protocol === "https:"
      ? (await import("https-proxy-agent")).HttpsProxyAgent
      : (await import("http-proxy-agent")).HttpProxyAgent;
  const id = target.protocol + proxy.href;
  const agent = agents.get(id) ?? new ProxyAgent(proxy, { keepAlive: true });
  agents.set(id, agent);
  // For a target given by address, the agent would check the certificate against "localhost".
  return { agent, checkServerIdentity: (_, certificate) => checkServerIdentity(target.hostname, certificate) };
}

import type { Agent, IncomingHttpHeaders } from "node:http";
import type { RequestOptions } from "node:https";
import { isIP } from "node:net";
import { checkServerIdentity } from "node:tls";
import { getProxyForUrl } from "proxy-from-env";
import { kindOfStatus, UpstreamError } from "./errors.js";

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
      hint: "Correct HTTPS_PROXY, HTTP_PROXY or ALL_PROXY.",
    });
  }
  return new URL(address);
}

const agents = new Map<string, Agent>();

/** The options that send a request through a proxy. */
export async function routeThrough(
  proxy: URL,
  target: URL,
  connecting: { autoSelectFamilyAttemptTimeout: number },
): Promise<RequestOptions> {
  const ProxyAgent =
    target.protocol === "https:"
      ? (await import("https-proxy-agent")).HttpsProxyAgent
      : (await import("http-proxy-agent")).HttpProxyAgent;
  const id = JSON.stringify([target.protocol, proxy, connecting]);
  const agent = agents.get(id) ?? new ProxyAgent(proxy, { keepAlive: true, ...connecting });
  agents.set(id, agent);
  // For a target given by address, the agent would check the certificate against "localhost".
  return { agent, checkServerIdentity: (_, certificate) => checkServerIdentity(target.hostname, certificate) };
}

/** Whether an error response came from the proxy, and not from the host behind it. */
export function isFromProxy(target: URL, status: number, headers: IncomingHttpHeaders, body: Buffer): boolean {
  if (status < 400) return false;
  if (status === 407 || "x-squid-error" in headers || /\berror=/.test(String(headers["proxy-status"]))) return true;
  // Plain HTTP has no tunnel, so only the body can tell: a registry's errors are JSON or XML, and a proxy's are not.
  const isForPrograms = /^\s*(\{|(<\?xml[^>]*>\s*)?<Error)/.test(body.toString("utf8", 0, 256));
  return target.protocol === "http:" && (status === 403 || status === 404) && !isForPrograms;
}

/** The error has no `status`, so that a proxy's 403 is never taken for a document that the host withholds. */
export function proxyRefusal(proxy: URL, target: URL, status: number): UpstreamError {
  const message = `the proxy ${proxy.host} answered HTTP ${status} for ${target.host}`;
  if (status === 407) {
    const hint = "Put the proxy's user and password in HTTPS_PROXY.";
    return new UpstreamError("final", `${message}: it wants credentials`, { hint });
  }
  const hint = "Have the proxy allow that host, name the host in NO_PROXY, or use --offline for the bundled data.";
  return new UpstreamError(kindOfStatus(status) ?? "final", message, { hint });
}

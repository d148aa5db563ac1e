import type { IncomingHttpHeaders } from "node:http";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import prettyMs from "pretty-ms";
import { codeOf, firstLineOf } from "../errors.js";
import { collect, MAX_BYTES, MAX_SIZE } from "../files/limit.js";
import type { FetchOptions } from "../matrix/provider.js";
import { countOf } from "../text/phrases.js";
import { open } from "./connect.js";
import type { HttpRequest } from "./connect.js";
import { UpstreamError } from "./errors.js";
import { hasConnected } from "./connectivity.js";
import { isFromProxy, proxyFor, proxyRefusal } from "./proxy.js";
import { maskUrl } from "./secrets.js";

export interface HttpResponse {
  url: URL;
  status: number;
  headers: IncomingHttpHeaders;
  /** Complete, and no longer gzipped. */
  body: Buffer;
}

/** Sends a request once. An error status is returned, not thrown. */
export type Send = (request: HttpRequest) => Promise<HttpResponse>;

const NO_ROUTE = new Set([
  "ENOTFOUND",
  "EAI_AGAIN",
  "ENETUNREACH",
  "ENETDOWN",
  "EHOSTUNREACH",
  "EADDRNOTAVAIL",
  "ECONNREFUSED",
  "ETIMEDOUT",
]);

export function tooLarge(): UpstreamError {
  return new UpstreamError("final", `the answer is larger than ${MAX_SIZE} unpacked, which no registry is`, {
    hint: "Check the endpoint.",
  });
}

async function unpack(packed: Buffer): Promise<Buffer> {
  // A gzip file ends with its unpacked size. Given a buffer that large, zlib does all the work off the main thread.
  const stated = packed.length < 4 ? 0 : packed.readUInt32LE(packed.length - 4);
  const chunkSize = Math.min(Math.max(stated + 1, 1 << 14), 1 << 24);
  try {
    return await promisify(gunzip)(packed, { chunkSize, maxOutputLength: MAX_BYTES });
  } catch (error) {
    throw codeOf(error) === "ERR_BUFFER_TOO_LARGE" ? tooLarge() : error;
  }
}

/** Every request goes through this, the SDKs' too, so that the same proxies, limits and logging apply to all. */
export function transport({ signal, log, connectTimeout, onRequest }: FetchOptions): Send {
  async function exchange(request: HttpRequest, proxy: URL | undefined, ended: AbortSignal): Promise<HttpResponse> {
    const { url } = request;
    const incoming = await open(request, { proxy, signal: ended, connectTimeout, onRequest });
    const { headers, statusCode: status = 0 } = incoming;
    const bytes = await collect(incoming, tooLarge);
    const body = headers["content-encoding"] === "gzip" && bytes.length > 0 ? await unpack(bytes) : bytes;
    if (proxy && isFromProxy(url, status, headers, body)) throw proxyRefusal(proxy, url, status);
    return { url, status, headers, body };
  }

  return async (request) => {
    signal?.throwIfAborted();
    const { url, method = "GET", timeout } = request;
    const proxy = proxyFor(url);
    const route = proxy ? ` through the proxy ${proxy.host}` : "";
    const started = Date.now();
    const report = (outcome: string): void =>
      log?.(`${method} ${maskUrl(url)}${route}: ${outcome}, ${Date.now() - started} ms`);

    const controller = new AbortController();
    const cancel = (): void => controller.abort();
    signal?.addEventListener("abort", cancel);
    const timer = timeout
      ? setTimeout(() => controller.abort(noResponse(url.host + route, timeout)), timeout)
      : undefined;
    try {
      const response = await exchange(request, proxy, controller.signal);
      report(`${response.status}, ${countOf(response.body.length, "byte")}`);
      return response;
    } catch (thrown) {
      const error: unknown = controller.signal.reason ?? thrown;
      report(codeOf(error) ?? firstLineOf(error));
      cancel();
      signal?.throwIfAborted();
      throw error instanceof UpstreamError ? error : networkFailure(error, url.host + route);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
    }
  };
}

function noResponse(host: string, timeout: number): UpstreamError {
  return new UpstreamError("transient", `no answer from ${host} in ${prettyMs(timeout)}`);
}

function networkFailure(error: unknown, host: string): UpstreamError {
  const code = codeOf(error) ?? firstLineOf(error);
  if (NO_ROUTE.has(code)) {
    const message = `cannot reach ${host}: ${code}`;
    if (!hasConnected()) return new UpstreamError("unreachable", message);
    const hint = "The network is there, so check that host's name and what may block it, or use --offline.";
    return new UpstreamError("transient", message, { hint });
  }
  if (/CERT|SIGNATURE/.test(code)) {
    return new UpstreamError("final", `the certificate of ${host} is not trusted: ${code}`, {
      hint: "If a proxy inspects your traffic, name its certificate in NODE_EXTRA_CA_CERTS.",
    });
  }
  return new UpstreamError("transient", `the connection to ${host} broke off: ${code}`);
}

/** The headers as plain strings, which is how the SDKs take them. */
export function flatHeaders({ headers }: HttpResponse): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)]));
}

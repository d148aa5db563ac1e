import http from "node:http";
import type { ClientRequest, IncomingHttpHeaders, IncomingMessage } from "node:http";
import https from "node:https";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { codeOf, firstLineOf } from "../errors.js";
import { collect, MAX_BYTES, MAX_SIZE } from "../files/limit.js";
import type { FetchOptions } from "../matrix/provider.js";
import { countOf } from "../text/phrases.js";
import { UpstreamError } from "./errors.js";
import { proxyFor, routeThrough } from "./proxy.js";
import { maskUrl } from "./secrets.js";

export interface Request {
  url: URL;
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** Milliseconds, for a request that must give up before the deadline. */
  timeout?: number;
}

export interface Answer {
  url: URL;
  status: number;
  headers: IncomingHttpHeaders;
  /** Whole, and unpacked. */
  body: Buffer;
}

/** One try at one request, whatever status it ends with. */
export type Send = (request: Request) => Promise<Answer>;

const NO_ROUTE = new Set([
  "ENOTFOUND",
  "EAI_AGAIN",
  "ENETUNREACH",
  "ENETDOWN",
  "EHOSTUNREACH",
  "ECONNREFUSED",
  "ETIMEDOUT",
]);

export function tooLarge(): UpstreamError {
  return new UpstreamError("final", `the answer is larger than ${MAX_SIZE} unpacked, which no registry is`, {
    hint: "Check the endpoint.",
  });
}

async function unpack(packed: Buffer): Promise<Buffer> {
  // The last four bytes state the size. With room for it all, the work is done in one go, off the main thread.
  const stated = packed.length < 4 ? 0 : packed.readUInt32LE(packed.length - 4);
  const chunkSize = Math.min(Math.max(stated + 1, 1 << 14), 1 << 24);
  try {
    return await promisify(gunzip)(packed, { chunkSize, maxOutputLength: MAX_BYTES });
  } catch (error) {
    throw codeOf(error) === "ERR_BUFFER_TOO_LARGE" ? tooLarge() : error;
  }
}

/** The one way out to the network. The SDKs send through it too, so that proxies, limits and logs hold for all. */
export function transport({ signal, log, connectTimeout, onRequest }: FetchOptions): Send {
  // Once anything has answered, a failure to connect is an outage, and no longer a machine without a network.
  let hasReachedNetwork = false;

  async function exchange({ url, method, headers, body, timeout }: Request, proxy: URL | undefined): Promise<Answer> {
    signal?.throwIfAborted();
    const route = proxy && (await routeThrough(proxy, url));
    const incoming = await new Promise<IncomingMessage>((resolve, reject) => {
      const outgoing = (url.protocol === "https:" ? https : http).request(
        url,
        { method, headers, signal, ...route },
        resolve,
      );
      if (timeout) outgoing.setTimeout(timeout, () => outgoing.destroy(new Error(`no answer in ${timeout} ms`)));
      if (connectTimeout && !hasReachedNetwork && !proxy) giveUpConnecting(outgoing, connectTimeout, url);
      outgoing.on("error", reject).end(body, onRequest);
    });
    hasReachedNetwork = true;
    const bytes = await collect(incoming, tooLarge);
    const isPacked = incoming.headers["content-encoding"] === "gzip" && bytes.length > 0;
    return {
      url,
      status: incoming.statusCode ?? 0,
      headers: incoming.headers,
      body: isPacked ? await unpack(bytes) : bytes,
    };
  }

  return async (request) => {
    const proxy = proxyFor(request.url);
    const route = proxy ? ` through the proxy ${proxy.host}` : "";
    const started = Date.now();
    const report = (outcome: string): void =>
      log?.(`${request.method ?? "GET"} ${maskUrl(request.url)}${route}: ${outcome}, ${Date.now() - started} ms`);
    try {
      const answer = await exchange(request, proxy);
      report(`${answer.status}, ${countOf(answer.body.length, "byte")}`);
      return answer;
    } catch (error) {
      report(codeOf(error) ?? firstLineOf(error));
      signal?.throwIfAborted();
      throw error instanceof UpstreamError ? error : networkFailure(error, request.url.host + route, hasReachedNetwork);
    }
  };
}

/** A network that drops packets refuses nothing, so only a clock can tell that it is not there. */
function giveUpConnecting(outgoing: ClientRequest, milliseconds: number, url: URL): void {
  const giveUpIfConnecting = (): void => {
    if (!outgoing.socket?.connecting) return;
    outgoing.destroy(new UpstreamError("unreachable", `cannot reach ${url.host}: no connection in ${milliseconds} ms`));
  };
  // Timers run before I/O, so let a connection that has just succeeded be noticed first.
  const timer = setTimeout(() => setImmediate(giveUpIfConnecting), milliseconds);
  outgoing.once("close", () => clearTimeout(timer));
}

function networkFailure(error: unknown, host: string, hasReachedNetwork: boolean): UpstreamError {
  const code = codeOf(error) ?? firstLineOf(error);
  if (NO_ROUTE.has(code)) {
    return new UpstreamError(hasReachedNetwork ? "transient" : "unreachable", `cannot reach ${host}: ${code}`);
  }
  if (/CERT|SIGNATURE/.test(code)) {
    return new UpstreamError("final", `the certificate of ${host} is not trusted: ${code}`, {
      hint: "If a proxy inspects your traffic, name its certificate in NODE_EXTRA_CA_CERTS.",
    });
  }
  return new UpstreamError("transient", `the connection to ${host} broke off: ${code}`);
}

/** An answer's headers as the SDKs take them. */
export function flatHeaders({ headers }: Answer): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)]));
}

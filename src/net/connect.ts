import http from "node:http";
import type { IncomingMessage } from "node:http";
import https from "node:https";
import { isIP } from "node:net";
import type { Socket } from "node:net";
import { codeOf } from "../errors.js";
import { hasConnected, noteConnection } from "./connectivity.js";
import { proxyRefusal, routeThrough } from "./proxy.js";

export interface HttpRequest {
  url: URL;
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** Milliseconds from the lookup to the last byte, for a request that must give up before the deadline. */
  timeout?: number;
}

interface ConnectOptions {
  proxy: URL | undefined;
  signal: AbortSignal;
  connectTimeout: number | undefined;
  onRequest: (() => void) | undefined;
}

// Node tries a host's addresses in turn, and by default gives each 250 ms, which is too little for a distant host.
// We try them with a short limit, to get past a dead address, and then with a long one, in case all are slow.
const SHORT_LIMIT_PER_ADDRESS_MS = 2_000;
const LONG_LIMIT_PER_ADDRESS_MS = 10_000;

/** Sends a request, and gives the response as soon as its headers arrive. */
export async function open(request: HttpRequest, options: ConnectOptions): Promise<IncomingMessage> {
  try {
    return await openWithin(SHORT_LIMIT_PER_ADDRESS_MS, request, options);
  } catch (error) {
    const wasCutShort = error instanceof AggregateError && error.errors.some((cause) => codeOf(cause) === "ETIMEDOUT");
    if (!wasCutShort) throw error;
    return openWithin(LONG_LIMIT_PER_ADDRESS_MS, request, options);
  }
}

async function openWithin(
  limitPerAddress: number,
  { url, method, headers, body }: HttpRequest,
  { proxy, signal, connectTimeout, onRequest }: ConnectOptions,
): Promise<IncomingMessage> {
  const connecting = { autoSelectFamilyAttemptTimeout: limitPerAddress };
  const route = proxy ? await routeThrough(proxy, url, connecting) : connecting;
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const outgoing = (url.protocol === "https:" ? https : http).request(url, { method, headers, signal, ...route });
    // A request that is still waiting for a proxy's tunnel emits no error when it is aborted.
    signal.addEventListener("abort", () => reject(signal.reason as Error));
    outgoing.once("socket", (socket) => {
      if (!socket.connecting) return;
      socket.once("connect", noteConnection);
      if (connectTimeout && !proxy) giveUpConnecting(socket, connectTimeout, url);
    });
    outgoing.once("response", (incoming) => {
      noteConnection();
      resolve(incoming);
    });
    // The agent would pass on the proxy's refusal as if the host had sent it.
    outgoing.once("proxyConnect", ({ statusCode }: { statusCode: number }) => {
      noteConnection();
      if (proxy && statusCode !== 200) reject(proxyRefusal(proxy, url, statusCode));
    });
    outgoing.on("error", reject).end(body, onRequest);
  });
}

/**
 * A network that drops packets gives no error, so only a timeout can tell that it is down.
 * The timer starts after the DNS lookup, which has a timeout of its own.
 */
function giveUpConnecting(socket: Socket, milliseconds: number, url: URL): void {
  const giveUp = (): void => {
    if (hasConnected() || !socket.connecting) return;
    socket.destroy(Object.assign(new Error("no connection"), { code: "ETIMEDOUT" }));
  };
  // Timers run before I/O, so let a connection that has just succeeded be noticed first.
  const startTimer = (): void => void setTimeout(() => setImmediate(giveUp), milliseconds).unref();
  if (isIP(url.hostname.replace(/^\[|\]$/g, ""))) startTimer();
  else socket.once("lookup", startTimer);
}

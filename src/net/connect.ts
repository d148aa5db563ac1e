import http from "node:http";
import type { IncomingMessage } from "node:http";
import https from "node:https";
import { isIP } from "node:net";
import type { Socket } from "node:net";
import { codeOf } from "../errors.js";
import { hasConnected, noteConnection } from "./presence.js";
import { proxyRefusal, routeThrough } from "./proxy.js";

export interface Request {
  url: URL;
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** Milliseconds from the lookup to the last byte, for a request that must give up before the deadline. */
  timeout?: number;
}

interface Terms {
  proxy: URL | undefined;
  signal: AbortSignal;
  connectTimeout: number | undefined;
  onRequest: (() => void) | undefined;
}

// Node drops each of a host's addresses but the last after 250 ms, which is less than a far round trip.
// The short limit gets past an address that is dead, and the long one waits for one that is only slow.
const SHORT_LIMIT_PER_ADDRESS_MS = 2_000;
const LONG_LIMIT_PER_ADDRESS_MS = 10_000;

/** Sends a request, and gives the answer as soon as its headers are in. */
export async function open(request: Request, terms: Terms): Promise<IncomingMessage> {
  try {
    return await openWithin(SHORT_LIMIT_PER_ADDRESS_MS, request, terms);
  } catch (error) {
    const wasCutShort = error instanceof AggregateError && error.errors.some((own) => codeOf(own) === "ETIMEDOUT");
    if (!wasCutShort) throw error;
    return openWithin(LONG_LIMIT_PER_ADDRESS_MS, request, terms);
  }
}

async function openWithin(
  limitPerAddress: number,
  { url, method, headers, body }: Request,
  { proxy, signal, connectTimeout, onRequest }: Terms,
): Promise<IncomingMessage> {
  const connecting = { autoSelectFamilyAttemptTimeout: limitPerAddress };
  const route = proxy ? await routeThrough(proxy, url, connecting) : connecting;
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const outgoing = (url.protocol === "https:" ? https : http).request(url, { method, headers, signal, ...route });
    // A request that still waits for a proxy's tunnel does not report its own end.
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
    // The agent would hand on a refused tunnel as if it were the host's own answer.
    outgoing.once("proxyConnect", ({ statusCode }: { statusCode: number }) => {
      noteConnection();
      if (proxy && statusCode !== 200) reject(proxyRefusal(proxy, url, statusCode));
    });
    outgoing.on("error", reject).end(body, onRequest);
  });
}

/**
 * A network that drops packets refuses nothing, so only a clock can tell that it is not there.
 * The clock starts after the lookup, since a resolver gives up by itself.
 */
function giveUpConnecting(socket: Socket, milliseconds: number, url: URL): void {
  const giveUp = (): void => {
    if (hasConnected() || !socket.connecting) return;
    socket.destroy(Object.assign(new Error("no connection"), { code: "ETIMEDOUT" }));
  };
  // Timers run before I/O, so let a connection that has just succeeded be noticed first.
  const startClock = (): void => void setTimeout(() => setImmediate(giveUp), milliseconds).unref();
  if (isIP(url.hostname.replace(/^\[|\]$/g, ""))) startClock();
  else socket.once("lookup", startClock);
}

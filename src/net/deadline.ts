import { setMaxListeners } from "node:events";
import prettyMs from "pretty-ms";
import type { FetchOptions } from "../matrix/provider.js";
import { UpstreamError } from "./errors.js";

export type Limits = Required<Pick<FetchOptions, "signal" | "deadline">>;

/** Ends at the deadline even if the work ignores its signal, as a hung token request does. */
export async function withDeadline<Result>(
  timeout: number,
  cancel: AbortSignal | undefined,
  work: (limits: Limits) => Promise<Result>,
): Promise<Result> {
  cancel?.throwIfAborted();
  const controller = new AbortController();
  const { signal } = controller;
  setMaxListeners(0, signal);

  const hint = "Try again later, or allow more time with --timeout.";
  const timedOut = new UpstreamError("final", `timed out after ${prettyMs(timeout)}`, { hint });
  const timer = setTimeout(() => controller.abort(timedOut), timeout);
  cancel?.addEventListener("abort", () => controller.abort(cancel.reason), { signal });
  const aborted = new Promise<never>((_, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason as Error));
  });

  try {
    return await Promise.race([aborted, work({ signal, deadline: Date.now() + timeout })]);
  } finally {
    clearTimeout(timer);
    // Stops whatever a failed fetch still has in flight.
    controller.abort();
  }
}

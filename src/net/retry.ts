import { setTimeout as sleep } from "node:timers/promises";
import type { FetchOptions } from "../matrix/provider.js";
import { UpstreamError } from "./errors.js";
import type { FailureKind } from "./errors.js";
import type { OfflineCheck } from "./connectivity.js";

export interface RetryOptions extends FetchOptions {
  /** Decides whether a failure to connect means that there is no network. */
  isOffline?: OfflineCheck;
}

const MAX_TRIES: Record<FailureKind, number> = {
  throttled: 10,
  transient: 5,
  unreachable: 3,
  credentials: 1,
  final: 1,
};
const FIRST_WAIT_MS = 200;
const MAX_WAIT_MS = 8_000;

/** Doubles with each try. Up to half is taken off at random, so that parallel requests spread out. */
function backoff(tries: number): number {
  return Math.round(Math.min(FIRST_WAIT_MS * 2 ** (tries - 1), MAX_WAIT_MS) * (1 - Math.random() / 2));
}

/** The retry policy of every request. The SDKs' own retries are switched off. */
export async function retrying<Result>(options: RetryOptions, attempt: () => Promise<Result>): Promise<Result> {
  const { signal, log, deadline = Infinity, connectTimeout, region, isOffline } = options;
  for (let tries = 1; ; tries += 1) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof UpstreamError) || tries >= MAX_TRIES[error.kind]) throw error;
      // A caller that sets `connectTimeout` can fall back to the bundled data, so with no network it should not wait.
      if (error.kind === "unreachable" && connectTimeout && (await (isOffline?.(region) ?? true))) throw error;

      const wait = Math.max(error.retryAfter ?? 0, backoff(tries));
      if (Date.now() + wait >= deadline) throw error.retryAfter ? pastDeadline(error, error.retryAfter) : error;
      log?.(`retry ${tries} in ${wait} ms: ${error.message}`);
      await sleep(wait, undefined, { signal });
    }
  }
}

function pastDeadline(error: UpstreamError, retryAfter: number): UpstreamError {
  const wait = `its Retry-After of ${Math.ceil(retryAfter / 1000)} s lies past the deadline`;
  return new UpstreamError("final", `${error.message}, and ${wait}`, { hint: "Try again after that time." });
}

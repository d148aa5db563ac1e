import { DiscoError } from "../errors.js";

/**
 * - `unreachable`: there is no network at all.
 * - `credentials`: they are absent, expired or refused.
 * - `transient` and `throttled`: another try may succeed.
 * - `final`: another try would fail in the same way.
 */
export type FailureKind = "unreachable" | "credentials" | "transient" | "throttled" | "final";

const TRY_LATER = "Try again later, or use --offline for the bundled data.";

const HINTS: Record<FailureKind, string> = {
  unreachable: "Check the network and HTTPS_PROXY, or use --offline for the bundled data.",
  credentials: "Sign in again, or use --source public, which needs no account.",
  transient: TRY_LATER,
  throttled: TRY_LATER,
  final: TRY_LATER,
};

interface Details {
  hint?: string;
  status?: number;
  /** Milliseconds that the server asked us to wait. */
  retryAfter?: number;
}

/** A registry could not be read. */
export class UpstreamError extends DiscoError {
  readonly status: number | undefined;
  readonly retryAfter: number | undefined;

  constructor(
    readonly kind: FailureKind,
    message: string,
    details: Details = {},
  ) {
    super(message, details.hint ?? HINTS[kind]);
    this.status = details.status;
    this.retryAfter = details.retryAfter;
  }
}

/** Undefined unless the status is worth another try. */
export function kindOfStatus(status: number): FailureKind | undefined {
  if (status === 429) return "throttled";
  return status === 408 || status >= 500 ? "transient" : undefined;
}

export function isFailure(error: unknown, kind: FailureKind): error is UpstreamError {
  return error instanceof UpstreamError && error.kind === kind;
}

export function emptyRegistry(): UpstreamError {
  return new UpstreamError("final", "the registry answered with an empty list of types");
}

export function unexpectedAnswer(expected: string): UpstreamError {
  return new UpstreamError("final", `the answer is not ${expected}`, {
    hint: "Check the endpoint, and whether a proxy or a sign-in page stands in the way.",
  });
}

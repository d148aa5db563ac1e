import { isThrottlingError, isTransientError } from "@smithy/core/retry";
import prettyMs from "pretty-ms";
import { errorCodeOf, statusFailure, UpstreamError } from "../../src/net/kit.js";
import type { Answer, Send } from "../../src/net/kit.js";

/** How many milliseconds AWS's clock is ahead of this machine's. */
interface Clock {
  offset: number;
}

// AWS refuses a signature that is five minutes off. The SDK corrects from four.
const LARGEST_SKEW_MS = 240_000;
const SKEWED = /RequestExpired|RequestInTheFuture|RequestTimeTooSkewed|Signature (expired|not yet current)/;
const STALE_CREDENTIALS = /^(ExpiredToken|InvalidClientTokenId)$/;
// STS could not reach the identity provider, which says nothing of the token.
const PROVIDER_DOWN = "IDPCommunicationError";

/** Does what the SDK's own retries would: AWS says much with a 400 or a 403 that is no fault of the credentials. */
export function readingRefusals(send: Send, clock: Clock): Send {
  return async (request) => {
    const answer = await send(request);
    if (answer.status < 400) return answer;
    const isSigned = request.headers?.authorization !== undefined;
    const failure = failureByCode(answer) ?? (isSigned ? clockFailure(answer, clock) : undefined);
    if (failure) throw failure;
    return answer;
  };
}

function failureByCode(answer: Answer): UpstreamError | undefined {
  const error = { name: errorCodeOf(answer), message: "" };
  if (isThrottlingError(error)) return statusFailure(answer, "throttled");
  if (isTransientError(error) || error.name === PROVIDER_DOWN) return statusFailure(answer, "transient");
  return STALE_CREDENTIALS.test(error.name) ? statusFailure(answer, "credentials") : undefined;
}

/** Sets the clock by the answer, so that the next try is signed with AWS's time. */
function clockFailure({ url, headers, body }: Answer, clock: Clock): UpstreamError | undefined {
  const hint = "Set this machine's clock, or use --source public, which needs no signature.";
  const offset = Date.parse(headers.date ?? "") - Date.now();
  if (Math.abs(offset - clock.offset) >= LARGEST_SKEW_MS) {
    clock.offset = offset;
    const skew = prettyMs(Math.abs(offset), { unitCount: 2 });
    return new UpstreamError("transient", `this machine's clock is ${skew} off that of ${url.host}`, { hint });
  }
  if (!SKEWED.test(body.toString("utf8", 0, 4096))) return undefined;
  return new UpstreamError("credentials", `${url.host} refuses the time on this machine's clock`, { hint });
}

import { isThrottlingError, isTransientError } from "@smithy/core/retry";
import prettyMs from "pretty-ms";
import { errorCodeOf, statusFailure, UpstreamError } from "../../src/net/kit.js";
import type { HttpResponse, Send } from "../../src/net/kit.js";

/** How many milliseconds AWS's clock is ahead of this machine's. */
interface Clock {
  offset: number;
}

// AWS refuses a signature that is five minutes off. The SDK corrects from four.
const MAX_SKEW_MS = 240_000;
const SKEWED = /RequestExpired|RequestInTheFuture|RequestTimeTooSkewed|Signature (expired|not yet current)/;
const STALE_CREDENTIALS = /^(ExpiredToken|InvalidClientTokenId)$/;
// STS could not reach the identity provider, so the token may well be good.
const PROVIDER_DOWN = "IDPCommunicationError";

/** AWS reports throttling and a wrong clock with a 400 or a 403. This tells those apart from bad credentials. */
export function withAwsErrors(send: Send, clock: Clock): Send {
  return async (request) => {
    const response = await send(request);
    if (response.status < 400) return response;
    const isSigned = request.headers?.authorization !== undefined;
    const failure = failureByCode(response) ?? (isSigned ? clockFailure(response, clock) : undefined);
    if (failure) throw failure;
    return response;
  };
}

function failureByCode(response: HttpResponse): UpstreamError | undefined {
  const error = { name: errorCodeOf(response), message: "" };
  if (isThrottlingError(error)) return statusFailure(response, "throttled");
  if (isTransientError(error) || error.name === PROVIDER_DOWN) return statusFailure(response, "transient");
  return STALE_CREDENTIALS.test(error.name) ? statusFailure(response, "credentials") : undefined;
}

/** Corrects the offset from the response's Date header, so that the next try is signed with AWS's time. */
function clockFailure({ url, headers, body }: HttpResponse, clock: Clock): UpstreamError | undefined {
  const hint = "Set this machine's clock, or use --source public, which needs no signature.";
  const offset = Date.parse(headers.date ?? "") - Date.now();
  if (Math.abs(offset - clock.offset) >= MAX_SKEW_MS) {
    clock.offset = offset;
    const skew = prettyMs(Math.abs(offset), { unitCount: 2 });
    return new UpstreamError("transient", `this machine's clock is ${skew} off that of ${url.host}`, { hint });
  }
  if (!SKEWED.test(body.toString("utf8", 0, 4096))) return undefined;
  return new UpstreamError("credentials", `${url.host} refuses the time on this machine's clock`, { hint });
}

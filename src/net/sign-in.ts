import { firstLineOf } from "../errors.js";
import type { FetchOptions } from "../matrix/provider.js";
import { successOf } from "./answer.js";
import { kindOfStatus, UpstreamError } from "./errors.js";
import { retrying } from "./retry.js";
import { maskSecrets } from "./secrets.js";
import type { Send } from "./transport.js";

/**
 * Runs an SDK's credential chain. A chain reports every failure as bad credentials, so its requests are
 * watched: a login service that is down, or out of reach, must not be taken for an expired secret.
 * `isProbe` picks the requests that a chain makes on the off chance, whose failure is no outage.
 */
export async function signIn<Credentials>(
  options: FetchOptions,
  send: Send,
  obtain: (send: Send) => Promise<Credentials>,
  isProbe?: (url: URL) => boolean,
): Promise<Credentials> {
  return retrying(options, async () => {
    let outage: UpstreamError | undefined;
    const watched: Send = async (request) => {
      try {
        const answer = await send(request);
        // The SDK reads any other refusal itself, and knows its reason.
        return answer.status === 200 || kindOfStatus(answer.status) ? successOf(answer, false) : answer;
      } catch (error) {
        if (error instanceof UpstreamError && !isProbe?.(request.url)) outage = error;
        throw error;
      }
    };
    try {
      return await obtain(watched);
    } catch (error) {
      throw outage ?? new UpstreamError("credentials", `no usable credentials: ${maskSecrets(firstLineOf(error))}`);
    }
  });
}

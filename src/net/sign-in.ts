import { firstLineOf } from "../errors.js";
import type { FetchOptions } from "../matrix/provider.js";
import { statusFailure, successOf } from "./answer.js";
import { UpstreamError } from "./errors.js";
import { retrying } from "./retry.js";
import { maskSecrets } from "./secrets.js";
import type { Send } from "./transport.js";

// Off the cloud, this address is expected not to answer.
const METADATA_HOST = "169.254.169.254";

/**
 * Runs an SDK's credential chain. A chain reports every failure as bad credentials, so its requests are
 * watched: a login service that is down, or out of reach, must not be taken for an expired secret.
 */
export async function signIn<Credentials>(
  options: FetchOptions,
  send: Send,
  obtain: (send: Send) => Promise<Credentials>,
): Promise<Credentials> {
  return retrying(options, async () => {
    let outage: UpstreamError | undefined;
    const watched: Send = async (request) => {
      try {
        const answer = await send(request);
        if (answer.status === 429 || answer.status === 407 || answer.status >= 500) throw statusFailure(answer, false);
        return answer.status === 200 ? successOf(answer, false) : answer;
      } catch (error) {
        if (error instanceof UpstreamError && request.url.hostname !== METADATA_HOST) outage = error;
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

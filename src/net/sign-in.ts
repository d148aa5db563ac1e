import { firstLineOf } from "../errors.js";
import type { FetchOptions } from "../matrix/provider.js";
import { requireSuccess } from "./response.js";
import { kindOfStatus, UpstreamError } from "./errors.js";
import { retrying } from "./retry.js";
import { maskSecrets } from "./secrets.js";
import type { Send } from "./transport.js";

/**
 * Runs an SDK's credential chain. A chain reports every failure as bad credentials, so its requests are
 * watched: a login service that is down, or out of reach, must not be taken for an expired secret.
 * `isProbe` picks out the requests that are expected to fail, such as one to a metadata address off the cloud.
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
        const response = await send(request);
        // Any other error goes to the SDK, which can explain it better.
        return response.status === 200 || kindOfStatus(response.status) ? requireSuccess(response, false) : response;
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

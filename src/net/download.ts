import type { FetchOptions } from "../matrix/provider.js";
import { VERSION } from "../version.js";
import { requireSuccess } from "./response.js";
import { UpstreamError } from "./errors.js";
import { retrying } from "./retry.js";
import { transport } from "./transport.js";
import type { Send } from "./transport.js";

// Some servers compress only for a User-Agent that contains "gzip".
const HEADERS = { "accept-encoding": "gzip", "user-agent": `disco-coverage/${VERSION} (gzip)` };
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const MAX_REDIRECTS = 5;

async function follow(send: Send, url: URL, redirects: number): Promise<Buffer> {
  const response = await send({ url, headers: HEADERS });
  const { location } = response.headers;
  if (!REDIRECTS.has(response.status) || !location || !URL.canParse(location, url.href))
    return requireSuccess(response, false).body;

  const next = new URL(location, url);
  if (redirects === MAX_REDIRECTS || (next.protocol !== "https:" && next.protocol !== url.protocol)) {
    throw new UpstreamError("final", `${url.host} redirects without end, or away from HTTPS`);
  }
  return follow(send, next, redirects + 1);
}

function webAddress(url: string | URL): URL {
  if (URL.canParse(String(url)) && /^https?:$/.test(new URL(url).protocol)) return new URL(url);
  // The address is left out, since it may hold a password.
  throw new UpstreamError("final", "the address to download is not an http:// or https:// URL", {
    hint: "Check the endpoint.",
  });
}

/** Fetches documents that need no credentials: with retries and redirects. Uses `options.download` if there is one. */
export function downloader(options: FetchOptions): (url: string | URL) => Promise<Buffer> {
  const send = transport(options);
  const download =
    options.download ?? ((url: string | URL) => retrying(options, () => follow(send, webAddress(url), 0)));
  return async (url) => {
    const { buffer, byteOffset, length } = await download(url);
    return Buffer.from(buffer, byteOffset, length);
  };
}

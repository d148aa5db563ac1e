import type { FetchOptions } from "../../src/matrix/provider.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { downloader } from "../../src/net/kit.js";
import readIndex from "./bicep.worker.js";
import { indexUrl } from "./settings.js";

export async function fetchPublic(options: FetchOptions): Promise<UpstreamType[]> {
  return readIndex(await downloader(options)(indexUrl()));
}

import type { FetchOptions } from "../../src/matrix/provider.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { downloader } from "../../src/net/kit.js";
import { regionFor, schemaUrl } from "./settings.js";
import typesInZip from "./zip.worker.js";

export async function fetchPublic(options: FetchOptions): Promise<UpstreamType[]> {
  const region = await regionFor(options.region, options.profile);
  return typesInZip(await downloader(options)(schemaUrl(region)));
}

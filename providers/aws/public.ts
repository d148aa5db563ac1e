import type { FetchOptions } from "../../src/matrix/provider.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { downloader } from "../../src/net/kit.js";
import { regionFor, schemaUrl } from "./settings.js";
import { typesInZip } from "./zip.js";

export async function fetchPublic(options: FetchOptions): Promise<UpstreamType[]> {
  return typesInZip(await downloader(options)(schemaUrl(await regionFor(options.region, options.profile))));
}

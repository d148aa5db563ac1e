import { setImmediate } from "node:timers/promises";
import type { FetchOptions } from "../../src/matrix/provider.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { downloader } from "../../src/net/kit.js";
import { regionFor, schemaUrl } from "./settings.js";
import { batchesInZip } from "./zip.js";

export async function fetchPublic(options: FetchOptions): Promise<UpstreamType[]> {
  const zip = await downloader(options)(schemaUrl(await regionFor(options.region, options.profile)));
  const batches: UpstreamType[][] = [];
  for (const batch of batchesInZip(zip)) {
    batches.push(batch);
    // To read it all in one go would hold up the other clouds' next requests for most of a round trip.
    await setImmediate();
  }
  return batches.flat();
}

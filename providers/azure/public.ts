import type { FetchOptions } from "../../src/matrix/provider.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { downloader, jsonOf, unexpectedAnswer } from "../../src/net/kit.js";
import { typesInIndex } from "./bicep.js";
import { indexUrl } from "./settings.js";

const EXPECTED = "the Bicep type index";

export async function fetchPublic(options: FetchOptions): Promise<UpstreamType[]> {
  const types = typesInIndex(jsonOf(await downloader(options)(indexUrl()), EXPECTED));
  if (!types) throw unexpectedAnswer(EXPECTED);
  return types;
}

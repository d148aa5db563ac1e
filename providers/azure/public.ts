import { z } from "zod";
import type { UpstreamType } from "../../src/matrix/types.js";
import type { FetchOptions } from "../../src/matrix/provider.js";
import { checked, downloader, jsonOf } from "../../src/net/kit.js";
import { distinct } from "../../src/matrix/keys.js";
import { upstreamType } from "./keys.js";
import { indexUrl } from "./settings.js";

const EXPECTED = "the Bicep type index";
const indexSchema = z.object({ resources: z.record(z.string(), z.unknown()) });

export async function fetchPublic(options: FetchOptions): Promise<UpstreamType[]> {
  const { resources } = checked(jsonOf(await downloader(options)(indexUrl()), EXPECTED), indexSchema, EXPECTED);
  const keys = new Set(Object.keys(resources).map((versioned) => versioned.replace(/@.*/, "")));
  return distinct([...keys].map(upstreamType));
}

import { globalAgent } from "node:http";
import { discovery_v1 } from "googleapis/build/src/apis/discovery/v1.js";
import { z } from "zod";
import { checked, emptyRegistry, jsonOf } from "../../src/net/kit.js";
import { discoveryRoot } from "./settings.js";

const EXPECTED = "the Discovery directory";

const entrySchema = z.object({
  name: z.string().min(1),
  version: z.string(),
  documentationLink: z.string().optional().catch(undefined),
  discoveryRestUrl: z.url({ protocol: /^https?$/ }),
});
const directorySchema = z.object({ items: z.array(entrySchema).default([]) });

export type DirectoryEntry = z.output<typeof entrySchema>;

/** Every version of every API: the preferred versions alone lack hundreds of types. */
export async function readDirectory(download: (url: URL) => Promise<Buffer>): Promise<DirectoryEntry[]> {
  const client = new discovery_v1.Discovery({
    retry: false,
    // The agent is never used. Without one, the client parses HTTPS_PROXY itself, and throws on a bare host:port.
    agent: globalAgent,
    responseType: "arraybuffer",
    fetchImplementation: async (url) => new Response(await download(new URL(url instanceof Request ? url.url : url))),
  });
  const { data } = await client.apis.list({}, { rootUrl: discoveryRoot().href }).catch((error: unknown) => {
    // The client wraps what our transport throws.
    throw error instanceof Error && error.cause instanceof Error ? error.cause : error;
  });
  const { items } = checked(jsonOf(new Uint8Array(data as ArrayBuffer), EXPECTED), directorySchema, EXPECTED);
  if (items.length === 0) throw emptyRegistry();
  return items;
}

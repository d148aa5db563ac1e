import { gzipSync } from "node:zlib";
import { errorReply, jsonReply } from "./wire.js";
import type { Reply, Seen } from "./wire.js";

/** From `api:version` to its collections, each a dotted path such as `projects.locations.jobs`. */
export type GcpRegistry = Record<string, string[] & { revision?: string }>;

export function revised(revision: string, paths: readonly string[]): GcpRegistry[string] {
  return Object.assign([...paths], { revision });
}

interface Collection {
  methods?: Record<string, unknown>;
  resources?: Record<string, Collection>;
}

export function directory({ url }: Seen, registry: GcpRegistry): Reply {
  const items = Object.keys(registry).map((id) => {
    const [name, version] = id.split(":");
    return { name, version, preferred: version === "v1", discoveryRestUrl: `${url.origin}/documents/${id}` };
  });
  return jsonReply({ items });
}

/** `schemas` is the number of made-up schemas for each collection: they are the bulk of a real document. */
function documentOf(paths: GcpRegistry[string], schemas: number): Buffer {
  const root: Collection = {};
  for (const path of paths) {
    const leaf = path.split(".").reduce((parent, name) => ((parent.resources ??= {})[name] ??= {}), root);
    leaf.methods = { list: { httpMethod: "GET", parameters: { parent: { type: "string" } } } };
  }
  const schemaOf = (index: number): [string, unknown] => [
    `Schema${index}`,
    {
      properties: { name: { type: "string", description: `Field ${index} of a "message" {with braces}. `.repeat(4) } },
    },
  ];
  const filler = Object.fromEntries(Array.from({ length: schemas * paths.length }, (_, index) => schemaOf(index)));
  return Buffer.from(
    JSON.stringify({ kind: "discovery#restDescription", revision: paths.revision, schemas: filler, ...root }),
  );
}

const packed = new WeakMap<readonly string[], Buffer>();

export function document(seen: Seen, registry: GcpRegistry, schemas: number): Reply {
  const paths = registry[seen.url.pathname.split("/")[2] ?? ""];
  if (!paths) return errorReply(seen, 404, "NOT_FOUND");
  if (!seen.headers["user-agent"]?.includes("gzip")) return { body: documentOf(paths, schemas) };
  const body = packed.get(paths) ?? gzipSync(documentOf(paths, schemas));
  packed.set(paths, body);
  return { headers: { "content-encoding": "gzip" }, body };
}

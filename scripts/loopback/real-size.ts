import { gzipSync } from "node:zlib";
import { get } from "../../src/index.js";
import { splitWords } from "../../src/text/words.js";
import { zipOf } from "./aws.js";
import type { GcpRegistry } from "./gcp.js";
import type { Reply, Route } from "./wire.js";

// For 1,600 types, these give 16 MB of schemas in a zip of 2.4 MB, as the real one has.
const [PROPERTIES, WORDS_A_PROPERTY] = [43, 4];
const INDEX_ENTRIES = 35_000;

function schemaFields(words: readonly string[], type: number): object {
  const propertyOf = (index: number): [string, unknown] => {
    const pick = (nth: number): string => words[(type * 7919 + index * 613 + nth * nth * 104_729) % words.length] ?? "";
    const picked = Array.from({ length: WORDS_A_PROPERTY }, (_, nth) => pick(nth));
    const description = `The ${picked.join(" ")} of the resource. If you leave it out, the service picks a default.`;
    return [`${pick(0)}${index}`, { type: "string", description, minLength: 1, maxLength: 256 }];
  };
  const handler = { permissions: ["service:Describe", "service:Change"] };
  return {
    properties: Object.fromEntries(Array.from({ length: PROPERTIES }, (_, index) => propertyOf(index))),
    handlers: { create: handler, read: handler, update: handler, delete: handler, list: handler },
    tagging: { taggable: type % 3 > 0 },
  };
}

function indexOf(keys: readonly string[]): Buffer {
  const entries = Array.from({ length: INDEX_ENTRIES }, (_, index): [string, unknown] => {
    const place = (index * keys.length) / INDEX_ENTRIES;
    const key = keys[Math.floor(place)] ?? "";
    const version = `${2010 + Math.floor((place % 1) * 16)}-06-01${index % 2 ? "-preview" : ""}`;
    const folder = key.slice(0, key.indexOf("/")).toLowerCase();
    return [`${key}@${version}`, { $ref: `service/${folder}/${version}/types.json#/${index % 997}` }];
  });
  return gzipSync(JSON.stringify({ resources: Object.fromEntries(entries) }, null, 2));
}

/** The schema zip and the Bicep index, as large as the real ones. They are made once, so that no request waits for it. */
export function realSizeAnswers(aws: readonly string[], bicep: readonly string[]): Partial<Record<Route, Reply>> {
  const words = [...new Set(aws.flatMap(splitWords))];
  return {
    schemaZip: { body: zipOf(aws, (_, index) => schemaFields(words, index)) },
    bicepIndex: { headers: { "content-encoding": "gzip" }, body: indexOf(bicep) },
  };
}

/** Drops the alpha version of the APIs outside the catalogue, so that `--scope cloud` reads about 360 documents. */
export function realSizeApis(registry: GcpRegistry): GcpRegistry {
  const reached = new Set(
    get("gcp")
      ?.emits()
      .map(({ service }) => service),
  );
  const kept = Object.entries(registry).filter(
    ([id]) => reached.has(id.slice(0, id.indexOf(":"))) || !id.endsWith("alpha"),
  );
  return Object.fromEntries(kept);
}

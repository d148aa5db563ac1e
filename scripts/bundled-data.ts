import { format, resolveConfig } from "prettier";
import { replaceFile } from "../src/files/write.js";
import { factsFrom } from "../src/matrix/details.js";
import { formatSnapshot } from "../src/snapshot/format.js";
import { compareText, groupBy, sortedRecord } from "../src/text/order.js";
import type { UpstreamType } from "../src/matrix/types.js";
import type { BundledDetails } from "../src/upstream/bundled.js";
import { toStored } from "../src/upstream/listing.js";
import type { Listing } from "../src/upstream/listing.js";

function bundledDetails(types: readonly UpstreamType[]): BundledDetails {
  const sorted = types.toSorted((a, b) => compareText(a.key, b.key));
  const ordered = sorted.map(({ key, facts }) => ({ key, facts: factsFrom((fact) => facts?.[fact]) ?? {} }));
  const groups = [...groupBy(ordered, ({ facts }) => JSON.stringify(facts))].sort(([a], [b]) => compareText(a, b));
  return {
    groups: groups.map(([, group]) => ({ facts: group[0]?.facts ?? {}, keys: group.map(({ key }) => key) })),
    paths: Object.fromEntries(sorted.flatMap(({ key, paths }) => (paths ? [[key, paths]] : []))),
  };
}

export async function writeJson(path: string, value: unknown): Promise<void> {
  await replaceFile(path, await format(JSON.stringify(value), { ...(await resolveConfig(path)), filepath: path }));
}

/** Writes a provider's list as its files: the keys, their facts, and any other names. */
export async function writeBundled(provider: string, listing: Listing, changed: string): Promise<void> {
  const keys = { ...toStored(listing, changed), details: undefined, revisions: undefined };
  await replaceFile(`providers/${provider}/snapshot.json`, formatSnapshot(new Map([[provider, keys]])));
  await writeJson(`providers/${provider}/facts.json`, bundledDetails(listing.types));
  const otherNames = listing.types.flatMap(({ key, otherNames }) => (otherNames ? [[key, otherNames] as const] : []));
  if (otherNames.length > 0) await writeJson(`providers/${provider}/other-names.json`, sortedRecord(otherNames));
}

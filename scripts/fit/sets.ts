import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { z } from "zod";
import { declarationsFor } from "../../src/declared/declarations.js";
import type { Declarations } from "../../src/declared/types.js";
import { DiscoError } from "../../src/errors.js";
import { get, names } from "../../src/index.js";
import { foldedKeys, foldKey } from "../../src/matrix/keys.js";
import { match } from "../../src/matrix/match.js";
import type { Provider } from "../../src/matrix/provider.js";
import { findingsOf } from "../../src/run/findings.js";
import type { Findings } from "../../src/suggest/findings.js";
import { bundledListing } from "../../src/upstream/bundled.js";
import type { Listing } from "../../src/upstream/listing.js";

const kindSchema = z.enum(["same", "part", "unlisted", "none"]);

/** A `same` name should reach one of its keys, a `part` may, and any other must reach none. */
interface Label {
  kind: z.infer<typeof kindSchema>;
  /** In lower case. */
  keys: string[];
}

/** One tool's names, matched as a run would match them. */
export interface LabelledSet {
  title: string;
  labels: Map<string, Label>;
  declared: Declarations;
  findings: Findings;
}

/** `aws=lists/names.tsv` */
function providerAndPath(argument: string): [Provider, string] {
  const [, name = "", path = ""] = /^(\w+)=(.+)$/.exec(argument) ?? [];
  const provider = get(name);
  if (provider) return [provider, path];
  throw new DiscoError(`"${argument}" is not PROVIDER=FILE`, `The providers are ${names().join(", ")}.`);
}

async function linesOf(path: string): Promise<string[]> {
  return (await readFile(path, "utf8")).split(/\r?\n/).filter((line) => line.trim() !== "");
}

/** A line is a name, its kind and its keys, with tabs between. With no kind it is `same`. */
function labelOf(line: string, path: string): [string, Label] {
  const [name = "", ...rest] = line.split("\t").filter(Boolean);
  const { data: kind } = kindSchema.safeParse(rest[0]);
  const label: Label = { kind: kind ?? "same", keys: rest.slice(kind ? 1 : 0).map(foldKey) };
  if (label.kind !== "same" || label.keys.length > 0) return [name, label];
  throw new DiscoError(`${path}: ${name} has no key`, "Add a tab and its key, or the kind unlisted or none.");
}

async function listingOf(provider: Provider, path: string | undefined): Promise<Listing> {
  const bundled = await bundledListing(provider);
  if (!bundled) throw new DiscoError(`${provider.name} has no bundled data`, "Run npm run snapshots.");
  if (path === undefined) return bundled;
  const types = (await linesOf(path)).map((key) => ({ key, service: provider.serviceOf?.(key) ?? "" }));
  return { ...bundled, source: "file", file: path, types };
}

/** Each argument is PROVIDER=FILE. A provider with no list of keys among `upstreams` uses its bundled data. */
export async function readSet(argument: string, upstreams: readonly string[]): Promise<LabelledSet> {
  const [provider, path] = providerAndPath(argument);
  const listing = await listingOf(provider, new Map(upstreams.map(providerAndPath)).get(provider));
  const listed = foldedKeys(listing.types);
  const labels = new Map(
    (await linesOf(path))
      .map((line) => labelOf(line, path))
      .filter(([, { kind, keys }]) => kind !== "same" || keys.some((key) => listed.has(key))),
  );
  const types = [...labels.keys()].map((discoType) => ({ discoType, service: "", where: () => path }));
  const declared = await declarationsFor(provider, [
    { provider: provider.name, types, aliases: new Map(), ignore: [] },
  ]);
  const omitted = await provider.omitted?.(listing.source, listing.types);
  const matched = match(provider, declared, listing.types, omitted);
  const findings = await findingsOf({ ...matched, declared, listing, omitted, beyondScope: [] });
  return { title: basename(path, ".tsv"), labels, declared, findings };
}

import { DiscoError } from "../errors.js";
import type { Document, Path } from "../files/document.js";
import { fileError } from "../files/text.js";
import { factsLabelled } from "../matrix/facts.js";
import { names } from "../matrix/registry.js";
import { choose } from "../text/nearest.js";
import { STDIN } from "../files/stdin.js";
import type { Include } from "./entries.js";
import { placedAt } from "./placed.js";
import type { ManifestFields, TypeEntry } from "./schema.js";
import type { DeclaredType, ManifestLocation, Manifest, Placed } from "./types.js";

/** The registered name that a file's `provider` stands for, or an error at that line. */
export function knownProvider(name: string, document: Document, path: Path): string {
  try {
    return choose("provider", name, names());
  } catch (error) {
    throw error instanceof DiscoError
      ? fileError(document.file, document.lineOf(path), error.message, error.hint)
      : error;
  }
}

/** Turns a manifest's checked fields into declarations, reading the lists and the source code that it points to. */
export async function resolveManifest(
  fields: ManifestFields,
  document: Document,
  location: ManifestLocation,
  include: Include,
): Promise<Manifest> {
  const at = (...path: Path): Placed => placedAt(document.file.name, () => document.lineOf([...location.at, ...path]));
  const provider = fields.provider && knownProvider(fields.provider, document, [...location.at, "provider"]);
  const included: Manifest[] = [];

  async function typesOf(entry: TypeEntry, placed: Placed): Promise<DeclaredType[]> {
    if (typeof entry === "string") return [{ service: "", discoType: entry, ...placed }];
    if (!("disco_type" in entry)) {
      const lists = await include(entry, provider, placed);
      included.push(...lists);
      return lists.flatMap(({ types }) => types ?? []);
    }
    const { disco_type: discoType, service = "", ...rest } = entry;
    return [{ service, discoType, ...rest, ...placed }];
  }

  const types: DeclaredType[][] = [];
  for (const [index, entry] of fields.types?.entries() ?? []) {
    if (entry !== null) types.push(await typesOf(entry, at("types", index)));
  }
  const aliases = [...(fields.aliases ?? [])].map(
    ([name, keys]) => [name.trim(), { keys: [keys].flat(), ...at("aliases", name) }] as const,
  );
  const ignore = (fields.ignore ?? []).map((rule, index) => ({ ...rule, ...at("ignore", index) }));
  const synthetic = (fields.synthetic ?? []).map((rule, index) => ({ ...rule, ...at("synthetic", index) }));
  const unlisted = [...(fields.unlisted ?? [])].map(
    ([name, reason]) => [name.trim(), { reason, ...at("unlisted", name) }] as const,
  );
  const pending = (fields.pending ?? []).map((name, index) => [name, at("pending", index)] as const);
  return {
    provider,
    types: fields.types && types.flat(),
    aliases: new Map([...included.flatMap((list) => [...list.aliases]), ...aliases]),
    ignore: [...included.flatMap((list) => list.ignore), ...ignore],
    synthetic: [...included.flatMap((list) => list.synthetic ?? []), ...synthetic],
    unlisted: new Map([...included.flatMap((list) => [...(list.unlisted ?? [])]), ...unlisted]),
    pending: new Map([...included.flatMap((list) => [...(list.pending ?? [])]), ...pending]),
    scope: fields.scope,
    only: fields.only === undefined ? undefined : factsLabelled([fields.only].flat()),
    source: fields.source,
    regions: fields.regions === undefined ? undefined : [fields.regions].flat(),
    against: fields.against === undefined ? undefined : [fields.against].flat(),
    location: location.path === STDIN ? undefined : location,
  };
}

import type { Omitted, Provider } from "./provider.js";
import { aliasedKeys, buildRows, hasAlias } from "./build.js";
import { markIgnored } from "./ignore.js";
import { foldKey, indexByKey } from "./keys.js";
import type { KeyIndex } from "./keys.js";
import { withListedKeys } from "./other-names.js";
import { resolver } from "./resolve.js";
import type { Resolution } from "./resolve.js";
import { Bucket } from "./types.js";
import type { Aliases, IgnoreRule, Row, TypeDecl, UpstreamType } from "./types.js";
import { withWildcards } from "./wildcards.js";

export interface TypeToMatch extends TypeDecl {
  /** Set where a tool's built-in aliases give it a key, or say that it has none: "by a built-in Terraform alias". */
  note?: string;
  /** The key of the resource that it is a setting or an attachment of. It cannot cover that key alone. */
  partOf?: string;
}

export interface MatchInput {
  types: readonly TypeToMatch[];
  aliases: Aliases;
  /** The names that are known to be upstream-missing. */
  pending?: ReadonlySet<string>;
  ignore: readonly IgnoreRule[];
  /** A provider's own catalogue is written against its key rule, so nothing in it is matched by spelling. */
  isExact?: boolean;
}

export interface Match {
  rows: Row[];
  /** How each type that has no alias came by its key. */
  resolutions: Map<string, Resolution>;
}

/** `build`, for names in any spelling, with a provider's knowledge and the ignore rules applied. */
export function match(
  provider: Provider,
  input: MatchInput,
  upstream: readonly UpstreamType[],
  omitted?: Omitted,
): Match {
  const listed = indexByKey(upstream);
  const declared = withListedKeys(provider, withWildcards(input, listed), listed);
  const excused = indexByKey(omitted?.types ?? []);
  const retired = retiredIn(provider, listed);
  const resolutions = resolveAll(provider, declared, listed, excused, retired);

  const keyOf = (name: string): string => resolutions.get(name)?.key ?? "";
  const keysOf = (name: string): string[] =>
    resolutions.has(name) ? [keyOf(name)] : aliasedKeys(declared.aliases, name);
  const { types: settled, aliases } = settleParts(provider, declared, keysOf, listed);

  const types = settled.map((type): TypeDecl => {
    const resolved = resolutions.get(type.discoType);
    if (resolved?.found && excused.size === 0) return type;
    if (type.synthetic)
      return {
        ...type,
        service: type.service || (provider.serviceOf?.(provider.algorithmicKey(type.discoType)) ?? ""),
      };
    const keys = keysOf(type.discoType);
    const absent = keys.filter((key) => !listed.has(foldKey(key)));
    const isExcused = absent.length > 0 && absent.every((key) => excused.has(foldKey(key)));
    return {
      ...type,
      service: type.service || (absent[0] ? (provider.serviceOf?.(absent[0]) ?? "") : ""),
      unlisted: type.unlisted ?? (isExcused ? omitted?.reason : undefined),
    };
  });

  const notes = new Map(settled.flatMap(({ discoType, note }) => (note ? [[discoType, note] as const] : [])));
  const rows = buildRows(provider.name, types, aliases, keyOf, listed).map((row): Row => {
    const { discoType, bucket } = row;
    if (discoType === undefined || bucket === Bucket.Synthetic) return row;
    const rule = resolutions.get(discoType)?.rule;
    const note = rule ? undefined : notes.get(discoType);
    if (note) Object.assign(row, { reason: note, matchedBy: "built-in-alias" });
    if (bucket === Bucket.Covered && rule === "spelling")
      Object.assign(row, { reason: "matched by spelling", matchedBy: "spelling" });
    if (bucket !== Bucket.UpstreamMissing) return row;
    if (retired.has(foldKey(row.upstreamKey ?? ""))) row.reason = "retired";
    if (declared.pending?.has(discoType)) row.pending = true;
    return row;
  });
  return { rows: markIgnored(rows, declared.ignore), resolutions };
}

/** The provider's retired keys, less those that this source still lists. */
export function retiredIn(provider: Provider, listed: KeyIndex): KeyIndex {
  const keys = provider.retired?.().filter((key) => !listed.has(foldKey(key))) ?? [];
  return indexByKey(keys.map((key) => ({ key, service: provider.serviceOf?.(key) ?? "" })));
}

/** A Terraform setting must not raise the percentage: it shares a key that is covered, or else is synthetic. */
function settleParts(
  provider: Provider,
  declared: MatchInput,
  keysOf: (name: string) => string[],
  listed: KeyIndex,
): Pick<MatchInput, "types" | "aliases"> {
  if (!declared.types.some(({ partOf }) => partOf)) return declared;
  const wholes = declared.types.filter(({ synthetic, partOf }) => !synthetic && !partOf);
  const reached = new Set(wholes.flatMap(({ discoType }) => keysOf(discoType)).map(foldKey));
  const aliases = { ...declared.aliases };
  const types = declared.types.map((type): TypeToMatch => {
    const { partOf, note = "" } = type;
    if (!partOf) return type;
    if (reached.has(foldKey(partOf)) && listed.has(foldKey(partOf))) {
      aliases[type.discoType] = partOf;
      return { ...type, note: `a part of it, ${note}` };
    }
    const service = type.service || (provider.serviceOf?.(partOf) ?? "");
    return { ...type, service, synthetic: true, reason: `a part of ${partOf}, which no other name covers, ${note}` };
  });
  return { types, aliases };
}

function resolveAll(
  provider: Provider,
  declared: MatchInput,
  listed: KeyIndex,
  excused: KeyIndex,
  retired: KeyIndex,
): Map<string, Resolution> {
  const amongListed = resolver(provider, listed, declared);
  const amongAll = excused.size > 0 ? resolver(provider, new Map([...listed, ...excused]), declared) : undefined;
  const amongRetired = resolver(provider, retired, declared);
  const resolutions = new Map<string, Resolution>();
  for (const { discoType, synthetic, partOf } of declared.types) {
    if (synthetic || partOf || hasAlias(declared.aliases, discoType)) continue;
    let resolution = amongListed(discoType);
    if (!resolution.found) {
      const ended = amongRetired(discoType);
      resolution = ended.found ? { ...ended, found: false } : (amongAll?.(discoType) ?? resolution);
    }
    resolutions.set(discoType, resolution);
  }
  return resolutions;
}

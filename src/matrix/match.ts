import type { Omitted, Provider } from "./provider.js";
import { aliasedKeys, buildRows, hasAlias } from "./build.js";
import { markIgnored } from "./ignore.js";
import { foldKey, indexByKey } from "./keys.js";
import type { KeyIndex } from "./keys.js";
import { resolver } from "./resolve.js";
import type { Resolution } from "./resolve.js";
import { Bucket } from "./types.js";
import type { Aliases, IgnoreRule, Row, TypeDecl, UpstreamType } from "./types.js";

export const MATCHED_BY_SPELLING = "matched by spelling";

export interface MatchInput {
  types: readonly TypeDecl[];
  aliases: Aliases;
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
  declared: MatchInput,
  upstream: readonly UpstreamType[],
  omitted?: Omitted,
): Match {
  const listed = indexByKey(upstream);
  const excused = indexByKey(omitted?.types ?? []);
  const resolutions = resolveAll(provider, declared, listed, excused);

  const types = declared.types.map((type): TypeDecl => {
    const resolved = resolutions.get(type.discoType);
    if (resolved?.found && excused.size === 0) return type;
    if (type.synthetic)
      return {
        ...type,
        service: type.service || (provider.serviceOf?.(provider.algorithmicKey(type.discoType)) ?? ""),
      };
    const keys = resolved ? [resolved.key] : aliasedKeys(declared.aliases, type.discoType);
    const absent = keys.filter((key) => !listed.has(foldKey(key)));
    const isExcused = absent.length > 0 && absent.every((key) => excused.has(foldKey(key)));
    return {
      ...type,
      service: type.service || (absent[0] ? (provider.serviceOf?.(absent[0]) ?? "") : ""),
      unlisted: type.unlisted ?? (isExcused ? omitted?.reason : undefined),
    };
  });

  const keyOf = (name: string): string => resolutions.get(name)?.key ?? "";
  const rows = buildRows(provider.name, types, declared.aliases, keyOf, listed).map((row) =>
    row.bucket === Bucket.Covered && resolutions.get(row.discoType ?? "")?.rule === "spelling"
      ? { ...row, reason: MATCHED_BY_SPELLING }
      : row,
  );
  return { rows: markIgnored(rows, declared.ignore), resolutions };
}

function resolveAll(
  provider: Provider,
  declared: MatchInput,
  listed: KeyIndex,
  excused: KeyIndex,
): Map<string, Resolution> {
  const amongListed = resolver(provider, listed, declared);
  const amongAll = excused.size > 0 ? resolver(provider, new Map([...listed, ...excused]), declared) : undefined;
  const resolutions = new Map<string, Resolution>();
  for (const { discoType, synthetic } of declared.types) {
    if (synthetic || hasAlias(declared.aliases, discoType)) continue;
    const resolution = amongListed(discoType);
    resolutions.set(discoType, resolution.found || !amongAll ? resolution : amongAll(discoType));
  }
  return resolutions;
}

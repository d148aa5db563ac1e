import type { Omitted, Provider } from "../provider.js";
import { aliasedKeys, build, firstOfEachName } from "./build.js";
import { markIgnored } from "./ignore.js";
import { foldKey } from "./keys.js";
import { resolver } from "./resolve.js";
import type { Resolution } from "./resolve.js";
import { Bucket } from "./types.js";
import type { Aliases, IgnoreRule, Row, TypeDecl, UpstreamType } from "./types.js";

export const MATCHED_BY_SPELLING = "matched by spelling";

export interface Declarations {
  types: readonly TypeDecl[];
  aliases: Aliases;
  ignore: readonly IgnoreRule[];
}

export interface Match {
  rows: Row[];
  /** How each type that has no alias came by its key. */
  resolutions: Map<string, Resolution>;
}

/** `build`, for names in any spelling, with a provider's knowledge and the ignore rules applied. */
export function match(
  provider: Provider,
  declared: Declarations,
  upstream: readonly UpstreamType[],
  omitted?: Omitted,
): Match {
  const unique = firstOfEachName(declared.types);
  const resolutions = resolveAll(provider, unique, declared.aliases, upstream, omitted);
  const listed = new Set(upstream.map(({ key }) => foldKey(key)));
  const excused = new Set(omitted?.types.map(({ key }) => foldKey(key)));

  const types = unique.map((type): TypeDecl => {
    const resolved = resolutions.get(type.discoType);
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
  const rows = build(provider.name, types, declared.aliases, keyOf, upstream).rows.map((row) =>
    row.bucket === Bucket.Covered && resolutions.get(row.discoType ?? "")?.rule === "spelling"
      ? { ...row, reason: MATCHED_BY_SPELLING }
      : row,
  );
  return { rows: markIgnored(rows, declared.ignore), resolutions };
}

function resolveAll(
  provider: Provider,
  types: readonly TypeDecl[],
  aliases: Aliases,
  upstream: readonly UpstreamType[],
  omitted: Omitted | undefined,
): Map<string, Resolution> {
  const amongListed = resolver(provider, upstream);
  const amongOmitted = omitted && resolver(provider, [...upstream, ...omitted.types]);
  const unaliased = types.filter(({ discoType }) => aliasedKeys(aliases, discoType).length === 0);
  return new Map(
    unaliased.map(({ discoType }) => {
      const resolution = amongListed(discoType);
      return [discoType, resolution.found || !amongOmitted ? resolution : amongOmitted(discoType)];
    }),
  );
}

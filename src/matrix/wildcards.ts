import { hasAlias } from "./build.js";
import { foldKey } from "./keys.js";
import type { KeyIndex } from "./keys.js";
import type { Aliases, TypeDecl } from "./types.js";

/** `AWS::SQS::*` stands for every listed key that starts so. One that stands for none stays upstream-missing. */
export function withWildcards<Input extends { types: readonly TypeDecl[]; aliases: Aliases }>(
  input: Input,
  listed: KeyIndex,
): Input {
  const wildcards = input.types.filter(
    ({ discoType, synthetic }) => /(::|\/)\*$/.test(discoType) && !synthetic && !hasAlias(input.aliases, discoType),
  );
  const expanded = wildcards.flatMap(({ discoType }) => {
    const start = foldKey(discoType.slice(0, -1));
    const keys = [...listed].flatMap(([folded, { key }]) => (folded.startsWith(start) ? key : []));
    return keys.length > 0 ? [[discoType, keys] as const] : [];
  });
  return expanded.length > 0 ? { ...input, aliases: { ...input.aliases, ...Object.fromEntries(expanded) } } : input;
}

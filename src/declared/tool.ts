import { hasAlias } from "../matrix/build.js";
import type { Provider, Tool } from "../matrix/provider.js";
import type { Aliases } from "../matrix/types.js";
import type { Declarations, DeclaredType } from "./types.js";

type Named = Pick<Declarations, "types" | "aliases">;

/** Adds what is known of a tool's names to those that the user has not settled. Without such names, nothing loads. */
export async function withToolAliases(tool: Tool | undefined, { types, aliases }: Named): Promise<Named> {
  const isOpen = ({ discoType, synthetic }: DeclaredType): boolean =>
    tool !== undefined && discoType.startsWith(tool.prefix) && !synthetic && !hasAlias(aliases, discoType);
  if (!tool || !types.some(isOpen)) return { types, aliases };

  const { keys, parts, unlisted, lookalikes } = await tool.aliases();
  const note = `by a built-in ${tool.name} alias`;
  const added: Aliases = {};
  const known = types.map((type): DeclaredType => {
    if (!isOpen(type)) return type;
    const name = type.discoType;
    if (keys[name]) added[name] = keys[name];
    if (keys[name] ?? parts[name]) return { ...type, note, partOf: parts[name] };
    const why = unlisted[name] ?? lookalikes[name];
    if (why === undefined) return type;
    const reason = type.unlisted ?? `${why}, ${note}`;
    const noted = type.unlisted ? type : { ...type, note };
    return lookalikes[name] ? { ...noted, synthetic: true, reason } : { ...noted, unlisted: reason };
  });
  return { types: known, aliases: { ...aliases, ...added } };
}

/** The same for the types that only templates know, such as `AWS::Serverless::Function`. */
export function withTemplateTypes(provider: Provider, { types, aliases }: Named): Named {
  const added: Aliases = {};
  const known = types.map((type): DeclaredType => {
    const isOpen = !type.synthetic && !hasAlias(aliases, type.discoType);
    const meaning = isOpen ? provider.templateType?.(type.discoType) : undefined;
    if (!meaning) return type;
    if ("reason" in meaning) return { ...type, synthetic: true, reason: meaning.reason };
    added[type.discoType] = meaning.key;
    return { ...type, note: "by a built-in template alias" };
  });
  return { types: known, aliases: { ...aliases, ...added } };
}

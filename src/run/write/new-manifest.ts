import { existsSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { isDynamicPattern } from "tinyglobby";
import type { Manifest } from "../../declared/types.js";
import { STDIN } from "../../files/stdin.js";
import { firstOfEachName } from "../../matrix/build.js";
import type { Listing } from "../../upstream/listing.js";
import type { Settings } from "../settings.js";

/** The source that was really read. A saved list is none that a config can name. */
export function sourceFields({ source, regions, file }: Listing): Record<string, unknown> {
  if (file !== undefined || source === "file") return {};
  return { source, ...(source !== "bundled" && regions?.length && { regions }) };
}

export type TypeEntry = string | Record<string, unknown>;

/** A pointer to a `--types` argument, so that the user's list stays the one place where names are kept. */
export function typeEntries(
  { argument = STDIN, types = [], entries = [] }: Pick<Manifest, "argument" | "types" | "entries">,
  { column, section, pattern }: Pick<Settings, "column" | "section" | "pattern">,
  configPath: string,
): TypeEntry[] {
  if (isGoneAfterThisRun(argument)) {
    return firstOfEachName(types).map(({ discoType, service, synthetic, unlisted, reason }) => {
      const said = Object.entries({ service, synthetic, unlisted, reason }).filter(([, value]) => value);
      return said.length > 0 ? { disco_type: discoType, ...Object.fromEntries(said) } : discoType;
    });
  }
  const fromConfig = (glob: unknown): string => relative(dirname(configPath), String(glob)).replaceAll(sep, "/");
  const path = fromConfig(argument) || ".";
  const [first] = entries.map(({ entry }) => entry);
  if (first && (pattern ?? first.contents)) return [{ ...first, files: fromConfig(first.files) }];
  if (isDynamicPattern(argument) && !existsSync(argument)) return [{ files: path }];
  // An entry joins a name's parts only if it says so.
  const join = entries.map(({ entry }) => entry.join).find(Boolean);
  return [{ file: path, ...(column && { column }), ...(section && { section }), ...(join !== undefined && { join }) }];
}

/** The aliases that came with piped names, which would be lost with them. */
export function pipedAliases({ argument = STDIN, aliases }: Manifest): [string, string | string[]][] {
  if (!isGoneAfterThisRun(argument)) return [];
  return [...aliases].map(([name, { keys }]) => [name, keys.length === 1 ? keys.join() : keys]);
}

function isGoneAfterThisRun(argument: string): boolean {
  return argument === STDIN || /^\/(dev\/(stdin$|fd\/)|proc\/)/.test(argument);
}

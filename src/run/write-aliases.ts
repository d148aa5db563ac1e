import { dirname, relative, sep } from "node:path";
import { syntaxOf } from "../declared/config.js";
import { DEFAULT_CONFIG } from "../declared/find-config.js";
import type { Home, Manifest, Declarations } from "../declared/types.js";
import { addToJson, addToYaml } from "../files/edit.js";
import { readBytesIfPresent } from "../files/read.js";
import { STDIN } from "../files/stdin.js";
import { decode, encode } from "../files/text.js";
import { replaceFile } from "../files/write.js";
import { hasAlias } from "../matrix/build.js";
import type { Suggestion } from "../suggest/suggest.js";
import { groupBy } from "../text/order.js";
import { formatCount } from "../text/phrases.js";
import type { Run } from "./prepare.js";

/** Entries to add to the map at a place in a file. */
interface Edit extends Home {
  entries: Map<string, unknown>;
  aliasCount: number;
}

/** Adds the high-confidence aliases to the user's files, and says what it did. An alias that is there stays. */
export async function writeAliases(run: Run, suggestions: readonly Suggestion[]): Promise<string[]> {
  const sure = suggestions.filter(({ confidence }) => confidence === "high");
  const reports: string[] = [];
  const edits = run.declarations.flatMap((declared) => {
    const own = sure.filter(({ provider }) => provider === declared.provider.name);
    const isAliased = ({ discoType }: Suggestion): boolean => hasAlias(declared.aliases, discoType);
    for (const { discoType } of own.filter(isAliased))
      reports.push(`${discoType} has an alias already, which is left for you to change`);
    return editsFor(
      declared,
      own.filter((suggestion) => !isAliased(suggestion)),
      run,
    );
  });

  for (const [path, own] of groupBy(edits, (edit) => edit.path)) {
    const bytes = await readBytesIfPresent(path);
    const file = await decode(bytes ?? Buffer.alloc(0), path);
    const add = syntaxOf(file) === "json" ? addToJson : addToYaml;
    await replaceFile(
      path,
      await encode({ ...file, text: own.reduce((text, { at, entries }) => add(text, at, entries), file.text) }),
    );
    const count = own.reduce((sum, { aliasCount }) => sum + aliasCount, 0);
    reports.push(
      `${bytes ? "updated" : "made"} ${path}, with ${formatCount(count)} new ${count === 1 ? "alias" : "aliases"}`,
    );
  }
  return reports;
}

function editsFor(declared: Declarations, suggestions: readonly Suggestion[], run: Run): Edit[] {
  const aliasesOf = (some: readonly Suggestion[]): Map<string, unknown> =>
    new Map(some.map(({ discoType, upstreamKey }) => [discoType, upstreamKey]));
  const owners = new Map(
    declared.manifests.flatMap(
      (manifest) => manifest.types?.map(({ discoType }) => [discoType, manifest.home] as const) ?? [],
    ),
  );
  const lastHome = declared.manifests.findLast(({ home }) => home)?.home;
  const byHome = groupBy(suggestions, ({ discoType }) => owners.get(discoType) ?? lastHome);
  const edits = [...byHome].flatMap(([home, own]) =>
    home ? { path: home.path, at: [...home.at, "aliases"], entries: aliasesOf(own), aliasCount: own.length } : [],
  );
  if (lastHome || (declared.manifests.length === 0 && suggestions.length === 0)) return edits;

  // No file can take this provider's aliases, so the config gets a manifest for it.
  const path = run.configPath ?? DEFAULT_CONFIG;
  const manifest = {
    source: "public",
    types: declared.manifests.length > 0 ? declared.manifests.flatMap((own) => typeEntries(own, path)) : undefined,
    aliases: suggestions.length > 0 ? Object.fromEntries(aliasesOf(suggestions)) : undefined,
  };
  return [
    { path, at: ["providers"], entries: new Map([[declared.provider.name, manifest]]), aliasCount: suggestions.length },
  ];
}

/** A pointer to the user's list, so that it stays the one place where names are kept. */
function typeEntries({ argument = STDIN, types = [] }: Manifest, configPath: string): unknown[] {
  const isGoneAfterThisRun = argument === STDIN || /^\/(dev|proc)\//.test(argument);
  if (isGoneAfterThisRun) return [...new Set(types.map(({ discoType }) => discoType))];
  return [{ file: relative(dirname(configPath), argument).replaceAll(sep, "/") }];
}

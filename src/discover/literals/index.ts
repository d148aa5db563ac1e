import { groupBy } from "../../text/order.js";
import type { IsType } from "../dictionary.js";
import type { Project } from "../project/files.js";
import { kindOf } from "../project/kinds.js";
import { FEWEST_NAMES } from "../project/places.js";
import { copyOf, KIB, saysGenerated, startOf } from "../project/text.js";
import { sampleOf } from "../sample.js";
import type { FoundList, OnProgress } from "../types.js";
import { groupLiterals } from "./groups.js";
import type { Group, PlacedLiteral } from "./groups.js";
import { enumMembersIn, literalsInCode, literalsInYaml } from "./scan.js";

const GROUPS_OF_A_KIND = 12;
const SAMPLED_FILES = 8;
// Strings with a cloud's prefix are likelier to be types, whether or not a key is spelt like them.
const LEAST_TYPE_SHARE = { prefixed: 0.1, plain: 0.3 };
// A data file that defines one type says so near its start.
const DATA_BYTES = 8 * KIB;
const CODE_BYTES = 512 * KIB;
const COMMENT = /^\s*(?:#|\/\/).*/;

export function literalsIn(path: string, isType: IsType): PlacedLiteral[] {
  const kind = kindOf(path);
  if (kind !== "code" && kind !== "data") return [];
  const text = startOf(path, kind === "data" ? DATA_BYTES : CODE_BYTES);
  if (text.slice(0, KIB).includes("\0")) return [];
  const literals = /\.ya?ml$/i.test(path) ? literalsInYaml(text, isType) : literalsInCode(text, isType);
  return [...literals, ...(kind === "code" ? enumMembersIn(text, isType) : [])].map((literal) => ({
    ...literal,
    path,
  }));
}

/** `name = "…"` finds a few types among thousands of other strings. A few files are enough to see that. */
function findsMostlyTypes({ pattern, paths, isPrefixed }: Group, isType: IsType): boolean {
  const sample = sampleOf(paths, SAMPLED_FILES);
  const matches = sample.flatMap((path) => [...startOf(path, CODE_BYTES).matchAll(new RegExp(pattern, "gm"))]);
  const names = [...new Set(matches.map(([, name = ""]) => name))];
  return names.filter(isType).length >= names.length * LEAST_TYPE_SHARE[isPrefixed ? "prefixed" : "plain"];
}

/** The largest groups of literals, each with every name that its pattern captures, whether or not that has a key. */
export function literalLists(
  literals: readonly PlacedLiteral[],
  project: Project,
  isType: IsType,
  onProgress: OnProgress,
): FoundList[] {
  // Where most of a map's keys lead to code, it is a registry, and the same pattern finds the others too.
  const groups = groupLiterals(literals).sort((a, b) => Number(a.kind === "registry") - Number(b.kind === "registry"));
  const unique = new Map(groups.map((group) => [JSON.stringify([group.files, group.pattern]), group]));
  // Strings that follow no field or variable form many groups, which would crowd out those that do.
  const largest = [...groupBy(unique.values(), ({ cloud, kind }) => `${cloud} ${kind}`).values()].flatMap((some) =>
    some
      .sort((a, b) => b.size - a.size)
      .slice(0, 3 * GROUPS_OF_A_KIND)
      .filter((group) => findsMostlyTypes(group, isType))
      .slice(0, GROUPS_OF_A_KIND),
  );
  const searches = largest.map((group) => searchFor(group, project));
  const visits = searches.flatMap((search) => search.paths.map((path) => ({ path, search })));
  // Each file is read once, for all the patterns that apply to it.
  const files = [...groupBy(visits, ({ path }) => path)];
  for (const [index, [path, due]] of files.entries()) {
    onProgress("Trying patterns on the code", index, files.length);
    const text = startOf(path);
    for (const { search } of due) search.visit(path, text);
  }
  return searches.map((search) => search.result());
}

interface Search {
  paths: string[];
  visit(path: string, text: string): void;
  result(): FoundList;
}

function searchFor(group: Group, project: Project): Search {
  const { pattern, titles, kind } = group;
  const { paths, files, except } = project.select(group.files);
  const expression = new RegExp(pattern, "gm");
  const [names, giving]: [string[], string[]] = [[], []];
  let [generated, mostInOneFile, hasComments] = [0, 0, false];
  return {
    paths,
    visit(path, text) {
      const before = names.length;
      for (const { 0: whole, 1: name = "", index } of text.matchAll(expression)) {
        const at = index + whole.lastIndexOf(name);
        if (COMMENT.test(text.slice(text.lastIndexOf("\n", at) + 1, at))) hasComments = true;
        else names.push(copyOf(name));
      }
      if (names.length === before) return;
      giving.push(path);
      mostInOneFile = Math.max(mostInOneFile, names.length - before);
      if (saysGenerated(text)) generated += names.length - before;
    },
    result: () => ({
      kind,
      place: files,
      entries: [
        {
          files,
          ...(except.length > 0 && { except }),
          pattern: hasComments ? String.raw`${pattern}(?<!^\s*(?:#|//).*)` : pattern,
        },
      ],
      names,
      paths: giving,
      titles,
      isSpread: giving.length >= FEWEST_NAMES && mostInOneFile <= names.length / 2,
      isGenerated: generated * 2 > names.length,
    }),
  };
}

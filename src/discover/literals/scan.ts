import { splitWords } from "../../text/words.js";
import type { IsType } from "../dictionary.js";
import { copyOf, escapeRegExp } from "../project/text.js";
import type { FoundList } from "../types.js";

/** What stands around a string, as two parts of a regular expression. */
export interface Surroundings {
  before: string;
  after: string;
  /** The pattern of the name itself, where it is no string. */
  name?: string;
  /** `before` has only the last word of the variable's name. */
  isEnding?: boolean;
  kind: Exclude<FoundList["kind"], "paths" | "document">;
}

/** A string that seems to be a type's name. */
export interface Literal {
  name: string;
  /** Empty for a bare value in YAML. */
  quote: string;
  /** The field, variable or list that it belongs to. */
  title: string;
  /** Each way to pick it out. */
  surroundings: Surroundings[];
}

export const NAME = String.raw`[A-Za-z][\w.:/-]*`;
const MEMBER = String.raw`[A-Z]\w+`;
const QUOTED = /(["'`])([A-Za-z][\w.:/-]{3,150})\1/g;
const YAML_VALUE = /^[ -]*(\w+): +(["']?)([A-Za-z][\w.:/-]{3,150})\2 *$/gm;
const LOOK_BACK = 100;

// func (r Queue) Type() string { return "
const RETURNED = /\b(\w+)\([^()]*\)[\w\s:>-]*[{:]\s*return\s+$/;
// label: str = "
const ANNOTATED = /\b(\w+): *[\w.[\]<>]+ *= *$/;
// resource_type = "    register("    "type": "    -eq '
const NAMED = /\b([A-Za-z_]\w*)(["']? *(?:(?:[=:]=?|=>|\()\s*| ))$/;
// SUPPORTED = [    var Supported = []string{    "types": [
const OPENER = /^[ \t]*(?:[a-z]+ +)*["']?([A-Za-z_]\w*)[^=:\n]*[=:].*[[{(]$/;
// "aws_vpc": newVpc(    "aws_vpc": "network.Vpc"
const TO_CODE = /^\s*(?::|=>?)\s*(?:[&{]?(?:new )?[A-Za-z_][\w.]*[({]|["'][a-z][\w.]*\.[A-Z]\w+["'])/;
const ENUM = /\benum (?:class )?(\w+)| = iota\b(?<=(\w+) = iota)/;
const ENUM_MEMBER: Surroundings = {
  before: "^[ \\t]+",
  name: MEMBER,
  after: String.raw`(?: \w+ = iota| = \d+)?,? *(?://.*)?$`,
  kind: "registry",
};

/** ` = ` gives `\s*=\s*`, so that a change of layout loses no name. */
function loosely(punctuation: string): string {
  const marks = punctuation.match(/[=:][=>]?|\S/g) ?? [];
  if (marks.length === 0) return " ";
  return `${marks.map((mark) => (/["']/.test(mark) ? mark : String.raw`\s*${escapeRegExp(mark)}`)).join("")}\\s*`;
}

/** The word that names the string, and the pattern of what lies between the two. */
function namingOf(before: string): [word: string, link: string] | undefined {
  const returned = before.includes("return") ? RETURNED.exec(before)?.[1] : undefined;
  if (returned) return [returned, String.raw`\(.*\s*return\s+`];
  const annotated = ANNOTATED.exec(before)?.[1];
  if (annotated) return [annotated, String.raw`:[^=\n]+=\s*`];
  const [, word, punctuation = ""] = NAMED.exec(before) ?? [];
  return word === undefined ? undefined : [word, loosely(punctuation)];
}

function named(word: string, link: string): Surroundings[] {
  const exact: Surroundings = { before: `\\b${word}${link}`, after: "", kind: "named" };
  const words = splitWords(word);
  if (words.length < 2 || !link.includes("=")) return [exact];
  // Constants such as DiskResource and VaultResource share only their ending, so try that too.
  return [exact, { ...exact, before: `${word.slice(-(words.at(-1)?.length ?? 0))}${link}`, isEnding: true }];
}

interface OpenList {
  title: string;
  items: Surroundings;
}

/** The list that a string is in, going by the previous string's list and the text between the two. */
function listAfter(text: string, earlier: OpenList | undefined): OpenList | undefined {
  const at = Math.max(...Array.from("[]{}()", (bracket) => text.lastIndexOf(bracket)));
  if (at < 0) return earlier;
  const line = text.slice(Math.max(0, at - LOOK_BACK), at + 1).replace(/^[^]*\n/, "");
  const [title, bracket] = [copyOf(OPENER.exec(line)?.[1] ?? ""), text.charAt(at)];
  // After `x = register(` come arguments, and no list.
  if (!title || /\w\($/.test(line)) return undefined;
  const inside = bracket === "{" ? String.raw`\{[^}]*` : String.raw`[[(][^\])]*`;
  const after = String.raw`(?<=\b${title}\b.*${inside})`;
  return { title, items: { before: "", after, kind: "items" } };
}

const ANYWHERE: Surroundings = { before: "", after: "", kind: "mentions" };
const MAP_KEY: Surroundings = { before: "^[ \\t]*", after: " *[:=]", kind: "items" };
const REGISTRY_KEY: Surroundings = { ...MAP_KEY, kind: "registry" };
const LIST_ITEM: Surroundings = { before: "^[ \\t]*", after: " *(?:,|$)", kind: "items" };

export function literalsInCode(text: string, isType: IsType): Literal[] {
  const literals: Literal[] = [];
  let [end, list]: [number, OpenList | undefined] = [0, undefined];
  for (const { 0: whole, 1: quote = "", 2: name = "", index } of text.matchAll(QUOTED)) {
    if (!isType(name)) continue;
    list = listAfter(text.slice(end, index), list);
    end = index + whole.length;
    const before = copyOf(text.slice(Math.max(0, index - LOOK_BACK), index));
    const naming = namingOf(before);
    const after = text.slice(end, end + LOOK_BACK);
    const key = /^ *[:=]/.test(after) && (TO_CODE.test(after) ? REGISTRY_KEY : MAP_KEY);
    const surroundings = [
      ANYWHERE,
      ...(naming ? named(...naming) : []),
      ...(list && !naming && !key ? [list.items] : []),
      ...(/\n[ \t]*$/.test(before) ? [key || LIST_ITEM] : []),
    ];
    literals.push({ name: copyOf(name), quote, title: naming?.[0] ?? list?.title ?? "", surroundings });
  }
  return literals;
}

/** The members of an enum are no strings, but are names all the same. */
export function enumMembersIn(text: string, isType: IsType): Literal[] {
  if (!text.includes("enum ") && !text.includes("iota")) return [];
  const [, name, goName] = ENUM.exec(text) ?? [];
  const title = copyOf(name ?? goName ?? "");
  if (!/type|kind|resource/i.test(title)) return [];
  const members = text.matchAll(new RegExp(`${ENUM_MEMBER.before}(${MEMBER})${ENUM_MEMBER.after}`, "gm"));
  return Array.from(members, ([, member = ""]) => copyOf(member))
    .filter(isType)
    .map((member) => ({ name: member, quote: "", title, surroundings: [ENUM_MEMBER] }));
}

export function literalsInYaml(text: string, isType: IsType): Literal[] {
  return Array.from(text.matchAll(YAML_VALUE))
    .filter(({ 3: name = "" }) => isType(name))
    .map(({ 1: field = "", 2: quote = "", 3: name = "" }) => ({
      name: copyOf(name),
      quote,
      title: copyOf(field),
      surroundings: [{ before: `\\b${copyOf(field)}: +`, after: " *$", kind: "named" }],
    }));
}

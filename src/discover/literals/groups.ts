import { posix } from "node:path";
import { cloudIn, cloudOf } from "../../lists/names.js";
import { groupBy, sortedUnique } from "../../text/order.js";
import { fileSetFor } from "../project/file-set.js";
import type { FileSet } from "../project/file-set.js";
import { extensionOf, kindOf } from "../project/kinds.js";
import { countNames, FEWEST_NAMES, placesOf } from "../project/places.js";
import type { Sighting } from "../project/places.js";
import { escapeRegExp, memoizeWords } from "../project/text.js";
import { NAME } from "./scan.js";
import type { Literal, Surroundings } from "./scan.js";

export type PlacedLiteral = Literal & Sighting;

/** Strings with the same text around them, and the files and the pattern that would pick them out. */
export interface Group {
  files: FileSet;
  pattern: string;
  kind: Surroundings["kind"];
  /** The cloud that its names or its folder speak of. */
  cloud?: string;
  /** Whether its pattern takes only names that start or end as a cloud's do. */
  isPrefixed: boolean;
  /** The files that it was seen in. */
  paths: string[];
  titles: string[];
  /** How many different names it has. */
  size: number;
}

const LEAST_TITLE_SHARE = 0.1;
const DOMAIN = /\.\w+\.(?:com|io|aws)(?=\/|$)/;

/** What a cloud's names have in common, such as `aws_` or `.googleapis.com`, as a regular expression. */
function formOf(names: readonly string[]): string {
  const forms = names.map((name) => {
    const domain = DOMAIN.exec(name)?.[0];
    if (domain) return String.raw`[\w.-]+${escapeRegExp(domain)}`;
    return escapeRegExp(/^[^_.:/-]+[_.:/-]+|^[A-Z]{3}(?=[A-Z])|^[A-Z]?[a-z]+/.exec(name)?.[0] ?? "");
  });
  const distinct = sortedUnique(forms);
  // After `aws_vpc` or `AWS::EC2::VPC`, a dot starts a property's name.
  const rest = distinct.some((form) => form.includes(".")) ? String.raw`[\w.:/-]` : String.raw`[\w:/-]`;
  // A name may end with its domain, but a prefix alone, as in `"aws_" + name`, is none.
  const times = names.some((name) => DOMAIN.test(name)) ? "*" : "+";
  return `${distinct.length > 1 ? `(?:${distinct.join("|")})` : distinct.join()}${rest}${times}`;
}

/** `aws_vpc` and `AWS::EC2::VPC` are of one cloud, but of two lists. */
function styleOf(name: string): string | undefined {
  const cloud = cloudOf(name);
  return cloud && `${cloud} ${/\.\w+\.(?:com|io|aws)\b/.test(name) ? "domain" : (/[_.:/-]+/.exec(name)?.[0] ?? "")}`;
}

function groupOf(literals: PlacedLiteral[], { before, after, kind }: Surroundings, name: string): Group {
  const quotes = sortedUnique(literals.map(({ quote }) => quote));
  const marks = quotes.join("");
  const quote = `${marks.length > 1 ? `[${marks}]` : marks}${marks && quotes.includes("") ? "?" : ""}`;
  const paths = sortedUnique(literals.map(({ path }) => path));
  const titles = [...groupBy(literals, ({ title }) => title)].filter(
    ([title, some]) => title && some.length >= literals.length * LEAST_TITLE_SHARE,
  );
  return {
    files: fileSetFor(paths),
    pattern: `${before}${quote}(${name})${quote}${after}`,
    kind,
    isPrefixed: cloudOf(literals[0]?.name ?? "") !== undefined,
    paths,
    titles: titles.map(([title]) => title),
    size: countNames(literals),
  };
}

export function groupLiterals(literals: readonly PlacedLiteral[]): Group[] {
  const pairs = literals.flatMap((literal) => literal.surroundings.map((around) => ({ literal, around })));
  const bySurroundings = groupBy(
    pairs,
    ({ literal, around }) => `${extensionOf(literal.path)} ${around.kind} ${around.before} ${around.after}`,
  );
  const [styleOfName, cloudOfPath] = [memoizeWords(styleOf), memoizeWords(cloudIn)];

  return [...bySurroundings.values()].flatMap((members) => {
    const [first] = members;
    if (!first || members.length < FEWEST_NAMES) return [];
    const isCode = kindOf(first.literal.path) === "code";
    const groupsIn = (some: PlacedLiteral[], cloud: string | undefined, name: string): Group[] =>
      placesOf(some, (path) => posix.basename(path))
        // Where all have one variable, its whole name is the safer pattern.
        .filter((part) => !first.around.isEnding || part.some(({ title }) => title !== part[0]?.title))
        .map((part) => ({ ...groupOf(part, first.around, name), cloud }))
        // A list inside one data file is for the reader of documents.
        .filter(({ paths }) => isCode || paths.length >= FEWEST_NAMES)
        // All code has lists of plain words, so they are grouped only across files of the same name.
        .filter(({ kind, isPrefixed, files }) => isPrefixed || kind !== "items" || files.name.length === 1);

    const all = members.map(({ literal }) => literal);
    const { name: bareName } = first.around;
    // Only in the enum's file does a word alone on its line mean anything.
    if (bareName)
      return [...groupBy(all, ({ path }) => path)].flatMap(([path, some]) =>
        groupsIn(some, cloudOfPath(path), bareName),
      );

    const byStyle = groupBy(all, ({ name }) => styleOfName(name));
    return [...byStyle].flatMap(([style, some]) => {
      const names = some.map(({ name }) => name);
      if (style) return groupsIn(some, cloudOf(names[0] ?? ""), formOf(names));
      // With no prefix to go by, a pattern for any string would take them all.
      if (first.around.kind === "mentions") return [];
      return [...groupBy(some, ({ path }) => cloudOfPath(path))].flatMap(([cloud, part]) =>
        groupsIn(part, cloud, NAME),
      );
    });
  });
}

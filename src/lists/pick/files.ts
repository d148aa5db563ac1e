import { cloudOf, isCloudName, isCompound, isWord } from "../names.js";
import type { Entry } from "../outline.js";
import { under } from "./candidate.js";
import type { Candidate, Context } from "./candidate.js";

const EXTENSION =
  /(\.(md|mdx|markdown|html?|rst|adoc|txt|go|py|[cm]?[jt]sx?|rb|java|kt|rs|cs|php|json|ya?ml|toml|tf|hcl|sql|erb|tmpl|rego|bicep|csv|sh|xml|proto|graphql|png|svg)){1,3}$/i;
const TEST_ENDING = /[_.-](test|spec|mock)s?$|(?<=[a-z])Tests?$/;
const TEST = /(^|\/)test[_-]|\.d$|(^|\/)(tests?|__tests__|testdata|guides|examples|fixtures|mocks?|__pycache__)\//;
const NO_TYPE =
  /^(readme.*|_?index|__init__|licen[cs]e|changelog|contributing|(code)?owners|makefile|dockerfile|kustomization|main|mod|doc|overview|conftest|(utils?|helpers?|common|base|constants)|go\.(mod|sum)|package(-lock)?|[._].*)$/i;
// A file that serves another one beside it.
const COMPANION = /[_.-](types|sweeper|gen|generated|migrate|meta|utils)(?=\.\w+$)/;
const DATA_SOURCE = /(^|\/)(d|data-?sources)\/|(^|\/)data_?source_/;
// In code, an ending such as `_test` or `_data_source` says what a file is. A page or a table is named for its type alone.
const PAGE = /\.(mdx?|markdown|html?|rst|adoc)$/i;
const NAMED_BY_KIND = /(^|\/)(table|resource)_[^/]*$/;

function isDataSource(path: string): boolean {
  return DATA_SOURCE.test(path) || (path.includes("_data_source.") && !PAGE.test(path) && !NAMED_BY_KIND.test(path));
}

/** A listing of files, as `ls` or `find` prints it. */
export function isListing(entries: readonly Entry[]): boolean {
  const isPath = ({ kind, text }: Entry): boolean =>
    kind !== "bullet" && EXTENSION.test(text.slice(-40)) && !text.includes(" ") && !/^\w+\.sql$/.test(text);
  return entries.filter(isPath).length * 2 > entries.length;
}

/** `table_aws_vpc` is `aws_vpc`: a name may come after words that say what kind of file this is. */
function withoutKind(stem: string): string {
  const starts = [0, ...Array.from(stem.matchAll(/[_-]/g), ({ index }) => index + 1)].slice(0, 4);
  return (
    starts
      .map((start) => stem.slice(start))
      .findLast(
        (rest, at) =>
          isCloudName(rest) && (at === 0 || /^(table|resource|apiextensions.*)[_-]$/.test(stem.slice(0, -rest.length))),
      ) ?? stem
  );
}

/** The types that files are named for. Where many names tell their cloud, the other files are the project's own. */
export function readFiles(entries: readonly Entry[], context: Context): Candidate[] {
  const paths = new Set(entries.map(({ text }) => text));
  const isCompanion = (path: string): boolean => COMPANION.test(path) && paths.has(path.replace(COMPANION, ""));
  const stems = new Set([...paths].map((path) => path.replace(EXTENSION, "")));
  function isTest(path: string): boolean {
    const stem = path.replace(EXTENSION, "");
    return (
      TEST.test(stem) || (TEST_ENDING.test(stem) && (!PAGE.test(path) || stems.has(stem.replace(TEST_ENDING, ""))))
    );
  }
  const files = entries.map(({ text: path, line, kind }) => {
    const folders = path.split(/[\\/]/);
    const stem = withoutKind((folders.pop() ?? "").replace(EXTENSION, ""));
    const owner = folders.find(isCloudName);
    const isSide = isCompanion(path) || isTest(path) || (owner === undefined && NO_TYPE.test(stem));
    const parent = kind === "file" ? folders.at(-1) : undefined;
    // A plain word in a service's folder needs the service: s3/bucket.
    const name = isCloudName(stem) ? stem : (owner ?? (parent && !isCompound(stem) ? `${parent}/${stem}` : stem));
    const leftOut = isSide || !isWord(name) ? "among tests, READMEs and the like" : undefined;
    const inner = folders.reduce(under, context);
    const standing = isDataSource(path) ? "data" : inner.standing;
    return { name: leftOut ? path : name, path, line, leftOut, context: { ...inner, standing } };
  });
  const named = files.filter(({ leftOut }) => !leftOut);
  const areCloudNames =
    named.filter(({ name }) => cloudOf(name)).length * 3 >= named.length && named.some(({ name }) => isCloudName(name));
  return files.map((file): Candidate => {
    const leftOut = file.leftOut ?? (areCloudNames && !cloudOf(file.name) ? "not named like the others" : undefined);
    return { ...file, leftOut, strength: leftOut ? "junk" : "sure" };
  });
}

import { withoutExtension } from "../../items/files.js";
import type { Item } from "../../items/types.js";
import { cloudOf, isCloudName } from "../../names.js";
import type { Rule } from "../types.js";

interface FileFacts {
  /** From the listed folder. */
  path: string;
  name: string;
  /** Every listed path, and each without its extension too. */
  listed: ReadonlySet<string>;
  /** A third of the files' names have a cloud's prefix. */
  arePrefixed: boolean;
}

const CODE = /\.(go|py|[cm]?[jt]sx?|rb|java|kt|rs|cs|php|rego|sh|tf|hcl)$/i;
const TEST_ENDING = /[_.-](test|spec|mock)s?$|(?<=[a-z])Tests?$/;
const IN_TESTS = /(^|\/)test[_-]|\.d$|(^|\/)(tests?|__tests__|testdata|guides|examples|fixtures|mocks?|__pycache__)\//;
const PROJECT_FILE =
  /^(readme.*|_?index|__init__|licen[cs]e|changelog|contributing|(code)?owners|makefile|dockerfile|kustomization|main|mod|doc|overview|conftest|(utils?|helpers?|common|base|constants)|go\.(mod|sum)|package(-lock)?|[._].*)$/i;
const COMPANION = /[_.-](types|sweeper|gen|generated|migrate|meta|utils)(?=\.\w+$)/;

/** Leaves out the files in a folder that are not named for a type. */
export const FILE_RULES: Rule<FileFacts>[] = [
  {
    id: "test-file",
    why: "It is a test or an example. A page or a data file that ends in `_test` is one only beside the file that it tests.",
    countedAs: "sideFile",
    applies({ path, listed }) {
      const stem = withoutExtension(path);
      return (
        IN_TESTS.test(stem) ||
        (TEST_ENDING.test(stem) && (CODE.test(path) || listed.has(stem.replace(TEST_ENDING, ""))))
      );
    },
  },
  {
    id: "project-file",
    why: "It is a README, an index, a base class or the like.",
    countedAs: "sideFile",
    applies: ({ path, name }) => !cloudOf(name) && PROJECT_FILE.test(withoutExtension(path).replace(/.*\//, "")),
  },
  {
    id: "companion-file",
    why: "It serves another file beside it, as `x_sweeper.go` serves `x.go`.",
    countedAs: "sideFile",
    applies: ({ path, listed }) => COMPANION.test(path) && listed.has(path.replace(COMPANION, "")),
  },
  {
    id: "data-source-file",
    why: "It is in a folder of data sources, or is named as one.",
    countedAs: "dataSource",
    applies: ({ path }) =>
      /(^|\/)(d|data-?sources)\/|(^|\/)data_?source_/.test(path) ||
      (path.includes("_data_source.") && CODE.test(path) && !/(^|\/)(table|resource)_[^/]*$/.test(path)),
  },
  {
    id: "unlike-file",
    why: "It has no cloud's prefix, where many of the files beside it do.",
    countedAs: "noPrefix",
    applies: ({ name, arePrefixed }) => arePrefixed && !cloudOf(name),
  },
];

/** Gives the rule that leaves out one of a folder's files, if any does. */
export function fileJudge(files: Item[]): (file: Item) => Rule<FileFacts> | undefined {
  const listed = new Set(files.flatMap(({ entry }) => [entry.text, withoutExtension(entry.text)]));
  const ruleFor = ({ entry, name }: Item, arePrefixed: boolean): Rule<FileFacts> | undefined =>
    FILE_RULES.find((rule) => rule.applies({ path: entry.text, name, listed, arePrefixed }));
  const names = files.filter((file) => !file.isText && !ruleFor(file, false)).map(({ name }) => name);
  const arePrefixed = names.some(isCloudName) && names.filter(cloudOf).length * 3 >= names.length;
  return (file) => ruleFor(file, arePrefixed);
}

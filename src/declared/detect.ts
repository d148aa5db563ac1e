import { extname } from "node:path";
import { looksLikeJson } from "../files/json.js";
import type { TextFile } from "../files/text.js";
import { firstWordOf, isCloudName, isCompound } from "../readers/names.js";
import { significantLines } from "../readers/lines.js";

export type Format = "json" | "yaml" | "markdown" | "delimited" | "lines";

const BY_EXTENSION = new Map<string, Format>([
  [".json", "json"],
  [".jsonc", "json"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".md", "markdown"],
  [".markdown", "markdown"],
  [".csv", "delimited"],
  [".tsv", "delimited"],
]);

const SAMPLE_LINES = 1000;
const TABLE_RULE = /^[ \t]*\|?[ \t]*:?-+:?[ \t]*\|[-:| \t]*$/m;
const BULLET = /^([-*+]|\d+[.)])\s/;
const DECORATED_BULLET = /^\S+\s+(`|\*|\[.*\]\()/;
const YAML_KEY = /^(["'].*["']|[^\s,;|]+):(\s|$)/;
const YAML_ITEM = /^- +(["'{&]|[a-z_]+: )/;

/** By the file's name where that says, and otherwise by its first lines. */
export function detectFormat(file: TextFile): Format {
  const extension = extname(file.name).toLowerCase();
  const named = BY_EXTENSION.get(extension);
  if (named) return named;
  if (looksLikeJson(file.text)) return "json";

  const sample = file.text.split("\n", SAMPLE_LINES).join("\n");
  const lines = significantLines(sample).map(({ text }) => text.replace(/\s+(#|\/\/).*/, ""));
  if (isYaml(sample, lines)) return "yaml";

  const nameLines = lines.map(firstWordOf).filter((word) => isCloudName(word) && !/[,;]/.test(word)).length;
  if (TABLE_RULE.test(sample) || lines.filter((line) => BULLET.test(line)).length > nameLines) return "markdown";
  // A .txt file of names is a list, even where a tab sets off the remarks.
  if (extension === ".txt" && nameLines === lines.length) return "lines";
  return lines.filter(isDelimited).length * 2 > lines.length ? "delimited" : "lines";
}

function isYaml(sample: string, lines: string[]): boolean {
  const isManifest = /^(provider|types):(\s|$)/m.test(sample);
  const isFlowList = /^\[[^\]]*\]$/.test(lines.join(" "));
  if (isManifest || isFlowList) return true;
  if (lines.some((line) => BULLET.test(line) && DECORATED_BULLET.test(line))) return false;
  const outermost = significantLines(sample.replace(/^[ \t].*$/gm, ""));
  const isKeyOrItem = outermost.every(({ text }) => YAML_KEY.test(text) || text.startsWith("- "));
  return isKeyOrItem && outermost.some(({ text }) => YAML_KEY.test(text) || YAML_ITEM.test(text));
}

/** Has fields, as opposed to a name followed by a remark that happens to hold a comma. */
function isDelimited(line: string): boolean {
  const [, first = ""] = /^([^\s,;]+) +[^\s,;]/.exec(line) ?? [];
  return /[\t,;]./.test(line) && !(isCloudName(first) || (isCompound(first) && /[_.:/]/.test(first)));
}

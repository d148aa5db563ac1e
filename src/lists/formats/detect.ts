import { extname } from "node:path";
import { DiscoError } from "../../errors.js";
import { looksLikeJson } from "../../files/json.js";
import type { TextFile } from "../../files/text.js";
import { significantLines } from "./lines.js";

export type Format = "json" | "yaml" | "markdown" | "html" | "delimited" | "lines";

const EXTENSIONS: [Format, RegExp][] = [
  ["json", /^\.(json[cl]?|ndjson|tfstate)$/],
  ["yaml", /^\.ya?ml$/],
  ["markdown", /^\.(mdx?|markdown)$/],
  ["html", /^\.html?$/],
  ["delimited", /^\.[ct]sv$/],
];

const EXPORT = "Save the names as CSV, JSON, YAML or plain text.";
const SEARCH = "Find its names with --pattern 'type = (.+)', or with `files` and `pattern` in a config.";
const UNREAD: [what: string, extension: RegExp, hint: string][] = [
  ["TOML", /^\.toml$/, EXPORT],
  ["XML", /^\.xml$/, EXPORT],
  ["INI", /^\.(ini|properties)$/, EXPORT],
  ["a binary spreadsheet", /^\.(xls[xmb]?|ods|numbers)$/, "Save the sheet as CSV."],
  ["a binary document", /^\.(pdf|docx?|odt|rtf|parquet|sqlite|db)$/, EXPORT],
  ["an archive", /^\.(zip|gz|tgz|tar|bz2|xz|7z)$/, "Unpack it first."],
  ["HCL", /^\.(tf|hcl|tfvars)$/, `Pass the output of \`terraform show -json\`. Or: ${SEARCH}`],
  ["source code", /^\.(go|py|[cm]?[jt]sx?|java|kt|rb|rs|cs|php|sh|ps1|sql|bicep|rego|proto)$/, SEARCH],
];

/** Refuses a format that no reader knows, which would otherwise be read as a list of odd names. */
export function refuseUnread(path: string, extension = extname(path).toLowerCase()): void {
  const [what, , hint] = UNREAD.find(([, pattern]) => pattern.test(extension)) ?? [];
  if (what && hint) throw new DiscoError(`${path}: this is ${what} (${extension}), which disco does not read`, hint);
}

const SIGNS_OF_UNREAD: [extension: string, sign: RegExp][] = [
  [".tf", /^(resource|data|module|provider) "[^"\n]+"( "[^"\n]+")? \{/m],
  [".toml", /^[\w."-]+ ?= ?(\[|\{)|^\[\[?[\w.-]+\]\]?\n+[\w."-]+ ?= ?["'\dtf]/m],
  [".xml", /^<\?xml /],
];

const SAMPLE_LINES = 1000;
const SAMPLE_WIDTH = 500;
const HTML = /^\s*<(!doctype html|html|body|table|div|ul|ol|h[1-6])[\s>]/i;
const TABLE_RULE = /^ ?\|? ?:?-+:? ?\|[-:| ]*$/m;
const BULLET = /^([-*+]|\d+[.)]) /;
const DECORATED_BULLET = /^\S+ (`|\*|~~|<|\[[ xX]\]|\[[^\]]*\]\()/;
const YAML_KEY = /^(["'].*["']|[^\s,;|]+):( |$)/;
const YAML_ITEM = /^- (["'{&]|[a-z_]+: )/;

/** By the file's name where that says, and otherwise by its first lines. */
export function detectFormat(file: TextFile): Format {
  const extension = extname(file.name).toLowerCase();
  const [named] = EXTENSIONS.find(([, pattern]) => pattern.test(extension)) ?? [];
  if (named) return named;
  if (looksLikeJson(file.text)) return "json";

  const sample = file.text
    .split("\n", SAMPLE_LINES)
    .map((line) => line.replace(/ +/g, " ").slice(0, SAMPLE_WIDTH))
    .join("\n");
  const lines = significantLines(sample).map((text) => text.replace(/\s(#|\/\/).*/, ""));
  const bullets = lines.filter((line) => BULLET.test(line));
  if (TABLE_RULE.test(sample) || bullets.some((line) => DECORATED_BULLET.test(line))) return "markdown";
  if (HTML.test(sample)) return bullets.length > 0 ? "markdown" : "html";
  if (isYaml(sample, lines)) return "yaml";
  if (
    (bullets.length * 2 > lines.length && extension !== ".txt") ||
    (bullets.length > 0 && /^#{1,6} .*\n\n/m.test(sample))
  )
    return "markdown";

  const [unread] = SIGNS_OF_UNREAD.find(([, sign]) => sign.test(sample)) ?? [];
  if (unread) refuseUnread(file.name, unread);
  // A lone line such as "bucket, queue, topic" is a list, and no table.
  if (lines.length === 1 && sample.includes(", ")) return "lines";
  return lines.filter(isDelimited).length * 2 > lines.length ? "delimited" : "lines";
}

function isYaml(sample: string, lines: string[]): boolean {
  const isManifest = /^(provider|types):(\s|$)/m.test(sample);
  const isFlowList = /^\[[^\]]*\]$/.test(lines.join(" "));
  if (isManifest || isFlowList) return true;
  const outermost = significantLines(sample.replace(/^[ \t].*$/gm, ""));
  const isKeyOrItem = outermost.every((text) => YAML_KEY.test(text) || text.startsWith("- "));
  // Bare lines under a label would be folded into one value.
  const isMarkedUp = lines.every((text) => YAML_KEY.test(text) || /^[-[\]{}"']/.test(text)) || /: [|>[]/.test(sample);
  return isKeyOrItem && isMarkedUp && outermost.some((text) => YAML_KEY.test(text) || YAML_ITEM.test(text));
}

/** Has fields, as opposed to a word followed by a remark that holds a comma, or a label and its list. */
function isDelimited(line: string): boolean {
  return /[\t,;|│]./.test(line) && !/^[^\s,;|]*\w[_.:/]+\w[^\s,;|]* [^\s,;|]|^[^\t,;|]*: /.test(line);
}

import { isCloudName, isCompound, isWord } from "../names.js";
import { entry as newEntry } from "../outline.js";
import type { Entry } from "../outline.js";
import type { Item, Position } from "./types.js";

const EXTENSION =
  /(\.(md|mdx|markdown|html?|rst|adoc|txt|go|py|[cm]?[jt]sx?|rb|java|kt|rs|cs|php|json|ya?ml|toml|tf|hcl|sql|erb|tmpl|rego|bicep|csv|sh|xml|proto|graphql|png|svg)){1,3}$/i;

export function withoutExtension(path: string): string {
  return path.replace(EXTENSION, "");
}

/** Whether some lines are paths, as `ls` or `find` prints them. */
export function isListing(entries: readonly Entry[]): boolean {
  const isPath = ({ kind, text }: Entry): boolean =>
    /^(line|lead|value)$/.test(kind) && EXTENSION.test(text.slice(-40)) && !/ |^\w+\.sql$/.test(text);
  return entries.filter(isPath).length * 2 > entries.length;
}

/** `table_aws_vpc` is `aws_vpc`: a name may come after a word for the kind of file. */
function withoutKind(stem: string): string {
  const rest = stem.replace(/^(table|resource|apiextensions[^_]*_[^_]+_[^_]+)[_-]/, "");
  return isCloudName(rest) ? rest : stem;
}

function nameOf(folders: string[], file: string, isInFolder: boolean): string {
  const stem = withoutKind(withoutExtension(file));
  const parent = isInFolder ? folders.at(-1) : undefined;
  if (isCloudName(stem)) return stem;
  // A plain word needs its service's folder: s3/bucket.
  return folders.find(isCloudName) ?? (parent && !isCompound(stem) ? `${parent}/${stem}` : stem);
}

/** The type that a file is named for. Its folders are its titles. */
export function fileItems(position: Position): Item[] {
  const { kind, text: path, line, name: given } = position.entry;
  const folders = path.split(/[\\/]/);
  const file = folders.pop() ?? "";
  const name = given ?? nameOf(folders, file, kind === "file");
  const above = [...folders.toReversed().map((folder) => newEntry("folder", folder, undefined)), ...position.above];
  const isText = given === "" || (given === undefined && !isWord(name));
  return [{ name: isText ? path : name, ...position, above, from: "files", line, isText }];
}

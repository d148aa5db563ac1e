import { nameInPath } from "../../files/paths.js";
import { KIB, saysGenerated, startOf } from "../project/text.js";
import type { FileChoice } from "../project/files.js";
import { sampleOf } from "../sample.js";
import type { FoundList } from "../types.js";

export function namesInPaths(paths: readonly string[], pattern: string): string[] {
  const expression = new RegExp(pattern);
  return paths.flatMap((path) => nameInPath(expression, path) ?? []);
}

export function listOfPaths({ files, except, paths }: FileChoice, path: string): FoundList {
  const sample = sampleOf(paths, 10);
  return {
    kind: "paths",
    place: files,
    entries: [{ files, ...(except.length > 0 && { except }), path, exact: true }],
    names: [...new Set(namesInPaths(paths, path))],
    paths,
    titles: [],
    isSpread: true,
    isGenerated: sample.filter((file) => saysGenerated(startOf(file, KIB))).length * 2 > sample.length,
  };
}

import { dirname, join, relative } from "node:path";
import { DiscoError } from "../errors.js";
import { disk } from "../files/tree.js";
import type { FileTree } from "../files/tree.js";

export const DEFAULT_CONFIG = "disco.config.yaml";
export const CONFIG_NAMES = [DEFAULT_CONFIG, "disco.config.yml", "disco.config.json"];

/** The nearest config file from a folder upward, as a path relative to the working folder. */
export function findConfig(folder: string, tree: FileTree = disk): string | undefined {
  const found = CONFIG_NAMES.map((name) => relative(".", join(folder, name))).filter((path) => tree.kindOf(path));
  if (found.length > 1) throw new DiscoError(`found ${found.join(" and ")}`, "Keep one, or choose with --config.");
  return found[0] ?? (dirname(folder) === folder ? undefined : findConfig(dirname(folder), tree));
}

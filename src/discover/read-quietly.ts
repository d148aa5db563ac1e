import { readTypes } from "../declared/read.js";
import type { Manifest } from "../declared/types.js";
import { disk } from "../files/tree.js";
import type { ReadContext } from "../declared/context.js";

/** Reads a `--types` argument as the commands will, with no word of it to the user. */
export function readQuietly(path: string, options: Partial<ReadContext> = {}): Promise<Manifest[]> {
  return readTypes(path, {
    tree: disk,
    notify: () => undefined,
    passOn: () => undefined,
    trail: [],
    files: [],
    ...options,
  });
}

import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { DiscoError } from "../errors.js";
import type { Change } from "../files/change.js";
import { disk } from "../files/tree.js";
import type { Section } from "../render/sections.js";
import type { MarkdownCopy } from "./gate-options.js";
import { cutToFit } from "./max-bytes.js";

const realPath = (path: string): string => (disk.kindOf(path) ? realpathSync(path) : resolve(path));

/** The files of `--save-markdown`. `inputs` are the files that the run read, and `rest` says how to get the whole report. */
export function markdownCopies(
  copies: readonly MarkdownCopy[],
  sections: readonly Section[],
  { inputs, rest }: { inputs: readonly string[]; rest: string },
): Change[] {
  const taken = new Set(inputs.map(realPath));
  return copies.map(({ path, maxBytes = Infinity }) => {
    if (taken.has(realPath(path))) {
      throw new DiscoError(`--save-markdown would overwrite ${path}, which this run uses`, "Name another file.");
    }
    taken.add(realPath(path));
    const edit = async (): Promise<Buffer> => Buffer.from(await cutToFit(sections, maxBytes, rest));
    return { path, edit };
  });
}

import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { DiscoError } from "../errors.js";
import type { Change } from "../files/change.js";
import { disk } from "../files/tree.js";
import type { Section } from "../render/sections.js";
import { byteCount, cutToFit } from "./max-bytes.js";

/** A file that gets the markdown report, whatever is printed. */
export interface MarkdownCopy {
  path: string;
  maxBytes?: number;
}

/** One run can then fill a log, a job summary and a comment, which each have a different size limit. */
export function saveMarkdownOption(): Option {
  const description = "also write the report there as markdown, cut to that size; repeatable";
  return new Option("--save-markdown <file[:bytes]>", description).argParser((value, earlier?: MarkdownCopy[]) => {
    const [, path, bytes] = /^(.+?)(?::(\d+))?$/s.exec(value) ?? [];
    if (!path || path === "-") throw new InvalidArgumentError("Name a file.");
    return [...(earlier ?? []), { path, maxBytes: bytes === undefined ? undefined : byteCount(bytes) }];
  });
}

const realPath = (path: string): string => (disk.kindOf(path) ? realpathSync(path) : resolve(path));

/** The files of `--save-markdown`. `inputs` are the files that the run uses, and `rest` says how to get the whole report. */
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

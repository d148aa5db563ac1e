import { InvalidArgumentError, Option } from "commander";
import { DiscoError } from "../errors.js";
import { choicesOption } from "./options.js";
import { byteCount } from "./max-bytes.js";

/** A file that gets the markdown report, whatever is printed. */
export interface MarkdownCopy {
  path: string;
  maxBytes?: number;
}

/** One run can then fill a log, a job summary and a comment, which each have their own limit. */
export function markdownOption(): Option {
  const description = "also write the report there as markdown, cut to that size; repeatable";
  return new Option("--save-markdown <file[:bytes]>", description).argParser((value, earlier?: MarkdownCopy[]) => {
    const [, path, bytes] = /^(.+?)(?::(\d+))?$/s.exec(value) ?? [];
    if (!path || path === "-") throw new InvalidArgumentError("Name a file.");
    return [...(earlier ?? []), { path, maxBytes: bytes === undefined ? undefined : byteCount(bytes) }];
  });
}

export function failOnOption(kinds: readonly string[], byDefault: string): Option {
  const description = `exit 1 on these; ${byDefault} by default`;
  return choicesOption("--fail-on <kinds>", description, "kind of change", [...kinds, "none"]);
}

export function kindsToFailOn<Kind extends string>(given: readonly (Kind | "none")[]): Kind[] {
  if (given.includes("none") && given.length > 1) {
    throw new DiscoError(`--fail-on ${given.join(",")} contradicts itself`, "Give none alone, or leave it out.");
  }
  return given.filter((kind): kind is Kind => kind !== "none");
}

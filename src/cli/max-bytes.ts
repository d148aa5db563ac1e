import { InvalidArgumentError, Option } from "commander";
import { DiscoError } from "../errors.js";
import type { Section } from "../render/sections.js";

// Room for one provider's counts, and for saying what was left out.
const LEAST_BYTES = 1000;

export function byteCount(value: string): number {
  if (/^\d+$/.test(value) && Number(value) >= LEAST_BYTES) return Number(value);
  throw new InvalidArgumentError(`Give a whole number, ${LEAST_BYTES} or more.`);
}

export function maxBytesOption(): Option {
  return new Option("--max-bytes <bytes>", "cut markdown to fit, the least important rows first").argParser(byteCount);
}

export function checkCanBeCut(format: string): void {
  if (format === "markdown") return;
  throw new DiscoError(
    `--max-bytes cuts only markdown, and the format is ${format}`,
    "Use -o markdown, or leave it out.",
  );
}

/** `rest` is a sentence on how to get the whole report. */
export async function cutToFit(sections: readonly Section[], bytes: number, rest: string): Promise<string> {
  return (await import("../render/budget.js")).fitToBudget(sections, { bytes, rest: () => rest });
}

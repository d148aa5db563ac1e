import { DiscoError } from "../../errors.js";
import { matchOne } from "./one.js";
import type { MatchOptions, ProviderMatch } from "./one.js";
import type { Run } from "../prepare.js";
import { staggered } from "./stagger.js";

/** Reads the providers side by side. If several fail, the error names them all. */
export async function matchAll(run: Run, options: MatchOptions): Promise<ProviderMatch[]> {
  const results = await Promise.allSettled(
    staggered(run.declarations, (declared, startNext) => matchOne(run, declared, options, startNext)),
  );
  const failures = results.flatMap((result): unknown[] => (result.status === "rejected" ? [result.reason] : []));
  if (failures.length === 0) return results.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
  if (!failures.every((failure) => failure instanceof DiscoError))
    throw failures.find((failure) => !(failure instanceof DiscoError));

  const lines = (texts: string[]): string => [...new Set(texts)].join("\n");
  throw new DiscoError(lines(failures.map(({ message }) => message)), lines(failures.map(({ hint }) => hint)));
}

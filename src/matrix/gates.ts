import { countOf, formatPercent } from "../text/phrases.js";
import { summarize, unexpectedMisses } from "./summary.js";
import type { Matrix } from "./types.js";

export interface Gates {
  checkStrict?: boolean;
  minCoverage?: number;
}

/** One line for each gate that does not hold. `unplaced` counts names of no known cloud, which no key covers either. */
export function failedGates(matrices: readonly Matrix[], unplaced: number, gates: Gates): string[] {
  const failures = matrices.flatMap((matrix) => {
    const { percent } = summarize(matrix);
    const upstreamMissing = unexpectedMisses(matrix).length;
    return [
      gates.checkStrict &&
        upstreamMissing > 0 &&
        `--check-strict: ${matrix.provider} has ${countOf(upstreamMissing, "upstream-missing row")}`,
      percent < (gates.minCoverage ?? 0) &&
        `--min-coverage: ${matrix.provider} is at ${formatPercent(percent)}, under ${gates.minCoverage ?? 0}%`,
    ];
  });
  failures.push(gates.checkStrict && unplaced > 0 && `--check-strict: ${countOf(unplaced, "name")} of no known cloud`);
  return failures.filter((failure) => typeof failure === "string");
}

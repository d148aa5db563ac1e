import { countOf, formatPercent } from "../text/phrases.js";
import { summarize, unexpectedMisses } from "./summary.js";
import type { Matrix } from "./types.js";

export interface Gates {
  checkStrict?: boolean;
  minCoverage?: number;
}

/** One line for each failure. `unplaced` counts the names of no known cloud, which no key covers either. */
export function failedStrictGate(matrices: readonly Matrix[], unplaced: number): string[] {
  const causes = matrices.flatMap((matrix) => {
    const missing = unexpectedMisses(matrix).length;
    return missing > 0 ? `${matrix.provider} has ${countOf(missing, "upstream-missing row")}` : [];
  });
  if (unplaced > 0) causes.push(`${countOf(unplaced, "name")} of no known cloud`);
  return causes.map((cause) => `--check-strict: ${cause}`);
}

export function failedCoverageGate(matrix: Matrix, minCoverage: number): string[] {
  const { percent } = summarize(matrix);
  if (percent >= minCoverage) return [];
  const of = matrix.against ? ` of the types in ${matrix.against.join(" and ")}` : "";
  return [`--min-coverage: ${matrix.provider} is at ${formatPercent(percent)}${of}, under ${minCoverage}%`];
}

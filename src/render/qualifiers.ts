import { factLabel } from "../matrix/facts.js";
import { countNames } from "../matrix/summary.js";
import type { Matrix } from "../matrix/types.js";
import { countOf, formatCount } from "../text/phrases.js";

/** How the percentage was narrowed, to stand beside it: "only listable, stable; scope cloud". Not yet escaped. */
export function narrowing({ narrowed }: Matrix): string | undefined {
  const { only, scope, services } = narrowed ?? {};
  const parts = [
    only && `only ${only.map(factLabel).join(", ")}`,
    scope && `scope ${scope}`,
    services && `services ${services.join(", ")}`,
  ];
  return parts.filter(Boolean).join("; ") || undefined;
}

/** "412 of 590 names matched, 130 pending". Undefined for a built-in catalogue, whose names all match. */
export function namesMatched(matrix: Matrix): string | undefined {
  if (!matrix.hasOwnTypes) return undefined;
  const { declared, matched, pending } = countNames(matrix);
  const rest = pending > 0 ? `, ${formatCount(pending)} pending` : "";
  return `${formatCount(matched)} of ${countOf(declared, "name")} matched${rest}`;
}

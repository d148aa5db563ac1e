import { factLabel } from "../matrix/facts.js";
import { countNames, resourcesIn } from "../matrix/summary.js";
import type { Matrix } from "../matrix/types.js";
import { countOf, formatCount } from "../text/phrases.js";

/** What the percentage is of, to stand beside it: "against aws-config; only listable, stable". Not yet escaped. */
export function narrowing({ against, narrowed }: Matrix): string | undefined {
  const { only, scope, services } = narrowed ?? {};
  const parts = [
    against && `against ${against.join(", ")}`,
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
  return `${formatCount(matched)} of ${countOf(declared, "name")} matched${matrix.against ? " in the list" : ""}${rest}`;
}

/** The covered share of an inventory: a whole percentage, and the total as "4,210 resources". */
export function resourceShare({ rows }: Pick<Matrix, "rows">): { percent: number; total: string } | undefined {
  const resources = resourcesIn(rows);
  if (!resources) return undefined;
  const { covered, total } = resources;
  // 100% must mean that nothing is missed, and 0% that nothing is covered.
  const percent = covered === total ? 100 : covered && Math.min(Math.max(Math.round((100 * covered) / total), 1), 99);
  return { percent, total: countOf(total, "resource") };
}

/** "94% of your 4,210 resources are of a covered type". Undefined unless the rows are an inventory's. */
export function resourceHeadline(matrix: Matrix): string | undefined {
  const share = resourceShare(matrix);
  return share && `${share.percent}% of your ${share.total} are of a covered type`;
}

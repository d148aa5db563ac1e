import { compareText } from "../text/order.js";
import type { Progress } from "./summary.js";
import { Bucket } from "./types.js";
import type { Matrix, Row } from "./types.js";

type ServiceProgress = Progress & { service: string };

export interface NextUp {
  /** The partly covered services that have the fewest types left. */
  nearlyDone: ServiceProgress[];
  /** The largest services of which nothing is covered. */
  untouched: ServiceProgress[];
}

const SHOWN = 5;

/** Of an inventory, the uncovered types that have the most resources. */
export function mostMissed(rows: readonly Row[]): Row[] {
  return rows
    .filter(({ bucket, ignored, resources }) => bucket === Bucket.Uncovered && !ignored && resources)
    .sort((a, b) => (b.resources ?? 0) - (a.resources ?? 0))
    .slice(0, 2 * SHOWN);
}

export function whatToBuildNext(
  services: readonly ServiceProgress[],
  beyondScope: Matrix["beyondScope"],
  foreign: readonly string[] = [],
): NextUp {
  const unread = (beyondScope ?? []).map(({ service, types }) => ({ service, done: 0, total: types }));
  const unfinished = [...services, ...unread]
    .filter(({ service, done, total }) => done < total && !foreign.includes(service))
    .sort((a, b) => b.total - a.total || compareText(a.service, b.service));
  return {
    nearlyDone: unfinished
      .filter(({ done }) => done > 0)
      .sort((a, b) => a.total - a.done - (b.total - b.done))
      .slice(0, SHOWN),
    untouched: unfinished.filter(({ done }) => done === 0).slice(0, SHOWN),
  };
}

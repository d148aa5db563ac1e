import { mostMissed, whatToBuildNext } from "../matrix/next.js";
import { resourcesIn } from "../matrix/summary.js";
import type { Matrix } from "../matrix/types.js";
import { formatCount } from "../text/phrases.js";
import { servicesOf } from "./view.js";

/** What to build next, in words. `quote` makes a name safe for the format. */
export function nextUpLines(matrix: Matrix, quote: (name: string) => string): { label: string; items: string[] }[] {
  if (resourcesIn(matrix.rows)) {
    const items = mostMissed(matrix.rows).map(
      ({ upstreamKey = "", resources = 0 }) => `${quote(upstreamKey)} (${formatCount(resources)})`,
    );
    return items.length > 0 ? [{ label: "Most resources missed", items }] : [];
  }
  const { nearlyDone, untouched } = whatToBuildNext(servicesOf(matrix), matrix.beyondScope, matrix.foreignServices);
  return [
    {
      label: "Nearest to finishing",
      items: nearlyDone.map(({ service, done, total }) => `${quote(service)} (${done} of ${total})`),
    },
    { label: "Largest untouched", items: untouched.map(({ service, total }) => `${quote(service)} (${total})`) },
  ].filter(({ items }) => items.length > 0);
}

import { whatToBuildNext } from "../matrix/next.js";
import type { Matrix } from "../matrix/types.js";
import { servicesOf } from "./view.js";

/** What to build next, in words. `quote` makes a service's name safe for the format. */
export function nextUpLines(matrix: Matrix, quote: (service: string) => string): { label: string; items: string[] }[] {
  const { nearlyDone, untouched } = whatToBuildNext(servicesOf(matrix), matrix.beyondScope, matrix.foreignServices);
  return [
    {
      label: "Nearest to finishing",
      items: nearlyDone.map(({ service, done, total }) => `${quote(service)} (${done} of ${total})`),
    },
    { label: "Largest untouched", items: untouched.map(({ service, total }) => `${quote(service)} (${total})`) },
  ].filter(({ items }) => items.length > 0);
}

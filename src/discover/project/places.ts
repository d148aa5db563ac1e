import { groupBy } from "../../text/order.js";
import { commonFolder } from "./file-set.js";

/** A name that seems to be a type's, and the file that it was seen in. */
export interface Sighting {
  name: string;
  path: string;
}

export const FEWEST_NAMES = 3;
// Where one place has nearly all the names, the rest are strays.
const NEARLY_ALL = 0.97;
const LARGE_SHARE = 0.3;

export function countNames(sightings: readonly Sighting[]): number {
  return new Set(sightings.map(({ name }) => name.toLowerCase())).size;
}

/**
 * The ways to group some sightings: all together, and by each folder or file that has a large share of them.
 * `roleOf` gives what `s3/types.py` and `sqs/types.py` have in common, such as the file's name.
 */
export function placesOf<Seen extends Sighting>(sightings: Seen[], roleOf: (path: string) => string): Seen[][] {
  const least = Math.max(FEWEST_NAMES, countNames(sightings) * LARGE_SHARE);

  function within(some: Seen[]): Seen[][] {
    const { length } = commonFolder([...new Set(some.map(({ path }) => path))]);
    const largeBy = (keyOf: (path: string) => unknown): Seen[][] =>
      [...groupBy(some, ({ path }) => keyOf(path)).values()].filter(
        (fewer) => fewer.length < some.length && countNames(fewer) >= least,
      );
    const [inner, namesakes] = [largeBy((path) => path.slice(length).split("/", 1)[0]), largeBy(roleOf)];
    const most = countNames(some) * NEARLY_ALL;
    const isSpread = [...inner, ...namesakes].every((fewer) => countNames(fewer) < most);
    return [...(isSpread ? [some] : []), ...namesakes, ...inner.flatMap(within)];
  }
  return countNames(sightings) >= FEWEST_NAMES ? within(sightings) : [];
}

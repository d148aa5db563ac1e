import type { BrokenType, ChangedKey, Drift } from "../../drift/types.js";
import { compareText, groupBy, sortedUnique } from "../../text/order.js";

/** From what most needs the reader to what least does. */
export const TITLES = {
  broken: "Broken",
  waiting: "Waiting out the grace",
  returned: "Back again",
  removed: "Removed",
  added: "Added",
  ignored: "Ignored",
} as const;
export type Standing = keyof typeof TITLES;

// Fewer keys than this read better by name.
const FEWEST_FOLDED = 3;

/** One line of a report: a key, or the keys of a retired service. */
export interface Entry extends Partial<Pick<BrokenType, "isNew" | "since" | "failsOn" | "renamedTo">> {
  standing: Standing;
  change: Exclude<Standing, "ignored">;
  service: string;
  keys: string[];
  /** The declared types that it breaks. */
  types: string[];
  isSure?: boolean;
  ignored?: string;
}

export interface Group {
  provider: string;
  standing: Standing;
  entries: Entry[];
}

function brokenEntries({ broken }: Drift): Entry[] {
  return [...groupBy(broken, ({ upstreamKey }) => upstreamKey).values()].flatMap((own) =>
    own.slice(0, 1).map(({ upstreamKey, service, waiting, isNew, since, failsOn, renamedTo, alias }): Entry => {
      const change = waiting ? "waiting" : "broken";
      const types = own.map(({ discoType }) => discoType);
      return {
        standing: change,
        change,
        service,
        keys: [upstreamKey],
        types,
        isNew,
        since,
        failsOn,
        renamedTo,
        isSure: !!alias,
      };
    }),
  );
}

/** Each key once: under the most pressing thing that can be said of it. */
function keyEntries(drift: Drift): Entry[] {
  const { broken, returned } = drift;
  const named = new Set([
    ...broken.flatMap((type) => [type.upstreamKey, type.renamedTo]),
    ...returned.map(({ key }) => key),
  ]);
  const changed = (change: "added" | "removed"): Entry[] =>
    drift[change]
      .filter(({ key }) => !named.has(key))
      .map(({ key, service, ignored }: ChangedKey) => ({
        standing: ignored ? "ignored" : change,
        change,
        service,
        keys: [key],
        types: [],
        ignored,
      }));
  return [
    ...brokenEntries(drift),
    ...returned.map(({ key, service, since }): Entry => ({
      standing: "returned",
      change: "returned",
      service,
      keys: [key],
      types: [],
      since,
    })),
    ...changed("removed"),
    ...changed("added"),
  ];
}

/** Keys with a successor stay apart, and so do broken ones that went on another night. */
function foldRetired(entries: readonly Entry[], retired: readonly string[]): Entry[] {
  const isFoldable = ({ service, renamedTo }: Entry): boolean => retired.includes(service) && !renamedTo;
  const nightOf = ({ service, types, isNew, since }: Entry): string =>
    [service, types.length === 0 || isNew || since].join();
  const folded = [...groupBy(entries.filter(isFoldable), nightOf).values()].flatMap((own) => {
    const [first] = own;
    if (!first || own.length < FEWEST_FOLDED) return own;
    return { ...first, keys: own.flatMap(({ keys }) => keys), types: sortedUnique(own.flatMap(({ types }) => types)) };
  });
  return [...folded, ...entries.filter((entry) => !isFoldable(entry))];
}

function newestFirst(a: Entry, b: Entry): number {
  return (
    Number(b.isNew ?? false) - Number(a.isNew ?? false) ||
    compareText(b.since ?? "", a.since ?? "") ||
    compareText(a.service, b.service) ||
    compareText(a.keys[0] ?? "", b.keys[0] ?? "")
  );
}

/** The report's lines in order of importance, by standing and then by provider. */
export function groupsOf(drifts: readonly Drift[]): Group[] {
  const byProvider = drifts.map((drift) => ({
    provider: drift.provider,
    all: foldRetired(keyEntries(drift), drift.retired).sort(newestFirst),
  }));
  const hasNews = ({ entries }: Group): number => Number(entries[0]?.isNew ?? false);
  return (Object.keys(TITLES) as Standing[]).flatMap((standing) =>
    byProvider
      .map(({ provider, all }) => ({ provider, standing, entries: all.filter((entry) => entry.standing === standing) }))
      .filter(({ entries }) => entries.length > 0)
      .sort((a, b) => hasNews(b) - hasNews(a)),
  );
}

/** Whether it asks the reader to mend something. */
export function isPressing({ standing }: Group): boolean {
  return standing === "broken" || standing === "waiting";
}

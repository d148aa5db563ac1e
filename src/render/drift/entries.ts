import type { BrokenType, ChangedKey, Drift } from "../../drift/types.js";
import { compareText, groupBy, sortedUnique } from "../../text/order.js";

/** In order of importance. */
export const TITLES = {
  broken: "Broken",
  waiting: "Waiting out the grace",
  returned: "Back again",
  removed: "Removed",
  added: "Added",
  ignored: "Ignored",
} as const;
export type Category = keyof typeof TITLES;

// Fewer keys than this read better by name.
const FEWEST_FOLDED = 3;

/** One line of a report: a key, or the keys of a retired service. */
export interface DriftLine extends Partial<Pick<BrokenType, "isNew" | "since" | "failsOn" | "renamedTo">> {
  category: Category;
  change: Exclude<Category, "ignored">;
  service: string;
  keys: string[];
  /** The declared types that it breaks. */
  types: string[];
  /** The pending types that covered it. */
  pending?: string[];
  isSure?: boolean;
  ignored?: string;
}

export interface Group {
  provider: string;
  category: Category;
  entries: DriftLine[];
}

function brokenEntries({ broken }: Drift): DriftLine[] {
  return [...groupBy(broken, ({ upstreamKey }) => upstreamKey).values()].flatMap((group) =>
    group.slice(0, 1).map(({ upstreamKey, service, waiting, isNew, since, failsOn, renamedTo, alias }): DriftLine => {
      const change = waiting ? "waiting" : "broken";
      const types = group.map(({ discoType }) => discoType);
      return {
        category: change,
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

/** Each key once: in the most important category that it fits. */
function keyEntries(drift: Drift): DriftLine[] {
  const { broken, returned } = drift;
  const named = new Set([
    ...broken.flatMap((type) => [type.upstreamKey, type.renamedTo]),
    ...returned.map(({ key }) => key),
  ]);
  const changed = (change: "added" | "removed"): DriftLine[] =>
    drift[change]
      .filter(({ key }) => !named.has(key))
      .map(({ key, service, ignored }: ChangedKey) => ({
        category: ignored ? "ignored" : change,
        change,
        service,
        keys: [key],
        types: [],
        ignored,
      }));
  const entries = [
    ...brokenEntries(drift),
    ...returned.map(({ key, service, since }): DriftLine => ({
      category: "returned",
      change: "returned",
      service,
      keys: [key],
      types: [],
      since,
    })),
    ...changed("removed"),
    ...changed("added"),
  ];
  const pendingByKey = groupBy(drift.pending, ({ upstreamKey }) => upstreamKey);
  return entries.map((entry) => ({
    ...entry,
    pending: pendingByKey.get(entry.keys[0] ?? "")?.map(({ discoType }) => discoType),
  }));
}

/** Joins the keys of a retired service into one entry for each day on which they went. A key with a note stays apart. */
function foldRetired(entries: readonly DriftLine[], retired: readonly string[]): DriftLine[] {
  const isFoldable = ({ service, renamedTo, pending }: DriftLine): boolean =>
    retired.includes(service) && !renamedTo && !pending;
  const serviceAndDay = ({ service, types, isNew, since }: DriftLine): string =>
    [service, types.length === 0 || isNew || since].join();
  const folded = [...groupBy(entries.filter(isFoldable), serviceAndDay).values()].flatMap((group) => {
    const [first] = group;
    if (!first || group.length < FEWEST_FOLDED) return group;
    return {
      ...first,
      keys: group.flatMap(({ keys }) => keys),
      types: sortedUnique(group.flatMap(({ types }) => types)),
    };
  });
  return [...folded, ...entries.filter((entry) => !isFoldable(entry))];
}

function newestFirst(a: DriftLine, b: DriftLine): number {
  return (
    Number(b.isNew ?? false) - Number(a.isNew ?? false) ||
    compareText(b.since ?? "", a.since ?? "") ||
    compareText(a.service, b.service) ||
    compareText(a.keys[0] ?? "", b.keys[0] ?? "")
  );
}

/** The report's lines in order of importance, by category and then by provider. */
export function groupsOf(drifts: readonly Drift[]): Group[] {
  const byProvider = drifts.map((drift) => ({
    provider: drift.provider,
    all: foldRetired(keyEntries(drift), drift.retired).sort(newestFirst),
  }));
  const hasNews = ({ entries }: Group): number => Number(entries[0]?.isNew ?? false);
  return (Object.keys(TITLES) as Category[]).flatMap((category) =>
    byProvider
      .map(({ provider, all }) => ({ provider, category, entries: all.filter((entry) => entry.category === category) }))
      .filter(({ entries }) => entries.length > 0)
      .sort((a, b) => hasNews(b) - hasNews(a)),
  );
}

/** Whether the reader has something to fix. */
export function needsAction({ category }: Group): boolean {
  return category === "broken" || category === "waiting";
}

import { formatCount } from "../text/phrases.js";
import type { ChangedKey, ChangeKind, Drift } from "./types.js";

/** One line for each kind of change that is there and was asked to fail. */
export function failedChecks(drifts: readonly Drift[], failOn: readonly ChangeKind[]): string[] {
  return drifts.flatMap((drift) =>
    failOn.flatMap((kind) => {
      const changes: Pick<ChangedKey, "ignored" | "waiting">[] = drift[kind];
      const count = changes.filter(({ ignored, waiting }) => !ignored && !waiting).length;
      return count > 0 ? `--fail-on ${kind}: ${drift.provider} has ${formatCount(count)} ${kind}` : [];
    }),
  );
}

export function keepDriftServices(drift: Drift, services: readonly string[]): Drift {
  const named = <Item extends { service: string }>(items: Item[]): Item[] =>
    items.filter(({ service }) => services.length === 0 || services.includes(service));
  const removed = named(drift.removed);
  const pending = drift.pending.filter(({ upstreamKey }) => removed.some(({ key }) => key === upstreamKey));
  const { added, broken, returned } = drift;
  return { ...drift, added: named(added), removed, broken: named(broken), pending, returned: named(returned) };
}

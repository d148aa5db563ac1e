import type { Drift } from "../../drift/types.js";
import { countOf, formatCount } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import type { DriftLine } from "./entries.js";

export const NO_CHANGE = "No change.\n";

/** "2 types broken (1 new), 3 keys added". The keys are this run's changes alone. */
export function countsOf({ broken, returned, removed, added }: Drift): string {
  const missedEarlier = broken.filter(({ isNew }) => !isNew).map(({ upstreamKey }) => upstreamKey);
  const counted = new Set([...missedEarlier, ...returned.map(({ key }) => key)]);
  const types = (label: string, ofKind: Drift["broken"]): string | false => {
    const news = ofKind.filter(({ isNew }) => isNew).length;
    return (
      ofKind.length > 0 && `${countOf(ofKind.length, "type")} ${label}${news > 0 ? ` (${formatCount(news)} new)` : ""}`
    );
  };
  const keys = (label: string, { length }: readonly unknown[]): string | false =>
    length > 0 && `${countOf(length, "key")} ${label}`;
  const parts = [
    types(
      "broken",
      broken.filter(({ waiting }) => !waiting),
    ),
    types(
      "waiting",
      broken.filter(({ waiting }) => waiting),
    ),
    keys("back", returned),
    keys(
      "removed",
      removed.filter(({ key }) => !counted.has(key)),
    ),
    keys(
      "added",
      added.filter(({ key }) => !counted.has(key)),
    ),
  ];
  return parts.filter(Boolean).join(", ") || "no change";
}

/** In place of the keys of a retired service. */
export function foldedLabel({ keys }: DriftLine): string | undefined {
  return keys.length > 1 ? `service ended, ${countOf(keys.length, "key")}` : undefined;
}

/** A type that is declared by its key needs no second mention. */
export function typesOf({ types, keys }: DriftLine): string[] {
  return types.filter((type) => !keys.includes(type));
}

export function datesOf({ change, isNew, since, failsOn }: DriftLine): string | undefined {
  if (change === "returned") return since && `was missed from ${since}`;
  if (isNew === undefined) return undefined;
  const age = isNew ? ["new", since].filter(Boolean).join(" on ") : `since ${since ?? "an earlier night"}`;
  return failsOn ? `${age}, fails on ${failsOn}` : age;
}

export function renameOf(
  { renamedTo, isSure }: DriftLine,
  shown: (key: string) => string = String,
): string | undefined {
  return renamedTo && `${isSure ? "renamed" : "perhaps renamed"} to ${shown(renamedTo)}`;
}

export function pendingOf({ pending }: DriftLine, shown: (name: string) => string = String): string | undefined {
  return pending && `was covered by ${pending.map((name) => shown(name)).join(", ")} (pending)`;
}

export function reasonOf({ ignored }: DriftLine): string | undefined {
  return ignored && `ignored: ${ignored}`;
}

export const PASTE = "To follow the renames, add to the manifest";

/** The lines under `aliases:`. Quoted as JSON, which YAML reads too. */
export function aliasLines({ broken }: Drift): string[] {
  const lines = broken.flatMap(({ discoType, alias }) =>
    alias ? printable(`  ${JSON.stringify(discoType)}: ${JSON.stringify(alias.length === 1 ? alias[0] : alias)}`) : [],
  );
  return [...new Set(lines)];
}

export function aliasBlocks(drifts: readonly Drift[]): string[] {
  return drifts.flatMap((drift) => {
    const lines = aliasLines(drift);
    return lines.length > 0 ? `${PASTE} for ${printable(drift.provider)}:\naliases:\n${lines.join("\n")}\n` : [];
  });
}

import type { GoneKey } from "../matrix/stored-list.js";
import { DAY_MS } from "../text/duration.js";

export interface GraceOptions {
  /** As YYYY-MM-DD. */
  today: string;
  /** Milliseconds. */
  grace: number;
  /** This run's dates will be stored, so the next run can count on from them. */
  storesDates: boolean;
}

/**
 * The first day on which a key was missed, if that is known. A run that stores nothing gives no date: every run would
 * give a new one, and the grace would never end. A key that snapshot format 1 has as gone gets none either.
 */
export function missedSince(remembered: GoneKey | undefined, { today, storesDates }: GraceOptions): string | undefined {
  const newDate = storesDates ? today : undefined;
  if (!remembered) return newDate;
  // A wrong clock must not buy years of grace.
  return remembered.since !== undefined && remembered.since > today ? newDate : remembered.since;
}

export function isWithin(span: number, since: string | undefined, today: string): boolean {
  return since !== undefined && Date.parse(today) - Date.parse(since) < span;
}

/** The first day on which a grace that began at `since` is over. Undefined if that is beyond any calendar. */
export function endOf(grace: number, since: string): string | undefined {
  const end = new Date(Date.parse(since) + Math.ceil(grace / DAY_MS) * DAY_MS);
  return end.getUTCFullYear() <= 9999 ? end.toISOString().slice(0, 10) : undefined;
}

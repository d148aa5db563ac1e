import type { GoneKey } from "../matrix/stored-list.js";
import { DAY_MS } from "../text/duration.js";

/** The terms on which tonight's run judges. */
export interface Night {
  /** As YYYY-MM-DD. */
  today: string;
  /** Milliseconds. */
  grace: number;
  /** The baseline will be updated, so a date given tonight is still there tomorrow. */
  isStored: boolean;
}

/**
 * The first night on which a key was missed, if that is known. A date that is not stored would be tonight's on every
 * night, so the grace would never end. A key remembered with no date was already failing, and is given none.
 */
export function missedSince(remembered: GoneKey | undefined, { today, isStored }: Night): string | undefined {
  const tonight = isStored ? today : undefined;
  if (!remembered) return tonight;
  // A wrong clock must not buy years of grace.
  return remembered.since !== undefined && remembered.since > today ? tonight : remembered.since;
}

export function isWithin(span: number, since: string | undefined, today: string): boolean {
  return since !== undefined && Date.parse(today) - Date.parse(since) < span;
}

/** The first day on which a grace that began at `since` is over. Undefined if that is beyond any calendar. */
export function endOf(grace: number, since: string): string | undefined {
  const end = new Date(Date.parse(since) + Math.ceil(grace / DAY_MS) * DAY_MS);
  return end.getUTCFullYear() <= 9999 ? end.toISOString().slice(0, 10) : undefined;
}

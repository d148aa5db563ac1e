import type { SkippedVersion } from "./api-versions.js";

export interface ChangedKey {
  key: string;
  service: string;
  /** Why a rule or `only` leaves it out. Such a key fails nothing. */
  ignored?: string;
  /** It went, or came back, within the grace. Such a key fails nothing either. */
  waiting?: boolean;
}

/** A key that a declared type was broken by, and that is listed again. */
interface ReturnedKey {
  key: string;
  service: string;
  since?: string;
}

/** A declared type that the baseline covers and today's list does not. */
export interface BrokenType {
  discoType: string;
  upstreamKey: string;
  service: string;
  /** The baseline does not yet remember its key as gone. */
  isNew: boolean;
  /** The first day on which it was missed, if that is known. */
  since?: string;
  /** Still within the grace, so it fails nothing. */
  waiting?: true;
  /** The day on which a waiting type starts to fail. */
  failsOn?: string;
  renamedTo?: string;
  /** The alias that would fix it, where the rename is sure. */
  alias?: string[];
}

export interface Drift {
  provider: string;
  /** Where today's list came from, in words. */
  source: string;
  /** The returned keys are among them. */
  added: ChangedKey[];
  /** The keys of broken types are among them, for as long as those are broken. */
  removed: ChangedKey[];
  broken: BrokenType[];
  /** Pending types whose key has just gone. They are not broken, so they fail nothing. */
  pending: { discoType: string; upstreamKey: string }[];
  returned: ReturnedKey[];
  /** The services of removed keys that have none left. */
  retired: string[];
  skipped: SkippedVersion[];
  /** Declared types that are covered only by a key that was carried over for a skipped version. */
  unconfirmed: string[];
}

export const CHANGE_KINDS = ["broken", "added", "removed"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

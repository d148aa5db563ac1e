export interface ChangedKey {
  key: string;
  service: string;
  /** The reason of the rule that ignores it. Such a key fails nothing. */
  ignored?: string;
}

/** A declared type that the baseline covers and today's list does not. */
export interface BrokenType {
  discoType: string;
  upstreamKey: string;
  service: string;
  /** The first night on which it was missed, if that is known. */
  since?: string;
  /** Still within the grace, so it fails nothing. */
  waiting?: true;
  renamedTo?: string;
  /** The alias that would mend it, where `renamedTo` is known. */
  alias?: string[];
}

export interface Drift {
  provider: string;
  /** Where today's list came from, in words. */
  source: string;
  added: ChangedKey[];
  removed: ChangedKey[];
  broken: BrokenType[];
}

export const CHANGE_KINDS = ["broken", "added", "removed"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

import type { Bucket } from "../../matrix/types.js";

/** A tuple, since field names would double the page's size. */
export type PackedRow = [
  /** An index into the provider's services. */
  service: number,
  bucket: Bucket,
  discoType: string,
  upstreamKey: string,
  /** What follows the provider's `linkPrefix`, or 0 for no link. */
  link: string | 0,
  reason: string,
  isIgnored: 0 | 1,
];

export interface PageService {
  name: string;
  done: number;
  total: number;
  missing: number;
}

/** What the page's script gets for each provider. */
export interface PageProvider {
  name: string;
  services: PageService[];
  linkPrefix: string;
  rows: PackedRow[];
}

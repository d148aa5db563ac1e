import type { Bucket, Row } from "../../matrix/types.js";

/** The fields whose values many rows share. The page stores each combination once. */
export type Traits = Pick<Row, "ignored" | "pending" | "facts" | "missingIn" | "resources">;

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
  /** An index into the provider's traits. */
  traits: number,
];

export interface PageService {
  name: string;
  done: number;
  total: number;
  /** Upstream-missing rows that are not pending. */
  missing: number;
}

/** What the page's script gets for each provider. */
export interface PageProvider {
  name: string;
  services: PageService[];
  linkPrefix: string;
  traits: Traits[];
  rows: PackedRow[];
}

/** A resource type that a tool says it handles. */
export interface TypeDecl {
  /** Leave empty to take the service of the type's key. */
  service: string;
  discoType: string;
  /** The tool's own invention, which no registry will ever list. */
  synthetic?: boolean;
  /** Why a registry may leave this real type out. */
  unlisted?: string;
  reason?: string;
}

/** A resource type that a cloud's registry lists. */
export interface UpstreamType {
  key: string;
  service: string;
}

/** From declared type to its upstream key, or keys. */
export type Aliases = Record<string, string | string[]>;

export interface IgnoreRule {
  /** A key in any case, where `*` stands for anything. A leading `!` takes keys back. */
  pattern: string;
  reason: string;
}

export const Bucket = {
  Covered: "covered",
  Uncovered: "uncovered",
  Synthetic: "synthetic",
  UpstreamMissing: "upstream-missing",
} as const;
export type Bucket = (typeof Bucket)[keyof typeof Bucket];

/** In the order that rows are sorted. */
export const BUCKETS: readonly Bucket[] = Object.values(Bucket);

export const UNKNOWN_SERVICE = "unknown";

export interface Row {
  provider: string;
  service: string;
  discoType?: string;
  upstreamKey?: string;
  bucket: Bucket;
  ignored?: true;
  reason?: string;
}

export const SOURCES = ["live", "public", "bundled", "file"] as const;
export type Source = (typeof SOURCES)[number];

export interface Matrix {
  provider: string;
  rows: Row[];
  source?: Source;
  /** The source in words, such as "CloudFormation ListTypes, us-east-1". */
  origin?: string;
  /** Services that were not read because no declared type reaches them, sized from the bundled data. */
  beyondScope?: { service: string; types: number }[];
}

export interface Summary {
  covered: number;
  uncovered: number;
  synthetic: number;
  upstreamMissing: number;
  /** A part of `uncovered`. */
  ignored: number;
  percent: number;
}

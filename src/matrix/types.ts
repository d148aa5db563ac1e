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

export const FACT_NAMES = ["listable", "creatable", "deletable", "taggable", "stable", "top_level"] as const;
export type FactName = (typeof FACT_NAMES)[number];

/** A fact that the source does not give is absent, not false. */
export type Facts = Partial<Record<FactName, boolean>>;

/** What a registry says of a key, beyond that it exists. */
export interface KeyDetails {
  facts?: Facts;
  /** The parts of its service that list it, such as an API's versions. */
  parts?: string[];
  /** The REST collections behind it. */
  paths?: string[];
  /** Those of several regions that lack it. */
  missingIn?: string[];
  /** What else the cloud calls it, in the form of a key: Google's `…/Sink` is `…/LogSink` in its inventory. */
  otherNames?: string[];
  /** Its API versions. They change daily, so a snapshot does not store them. */
  versions?: string[];
}

/** A resource type that a cloud's registry lists. */
export interface UpstreamType extends KeyDetails {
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
  /** Set where disco chose the key, so that nobody has checked it. */
  matchedBy?: "spelling" | "built-in-alias";
  /** Upstream-missing, and known to be: it fails no gate. */
  pending?: true;
  facts?: Facts;
  /** Those of several regions that lack the key. */
  missingIn?: string[];
  /** Under `against`, the registry's keys behind this row. */
  registryKeys?: string[];
  /** Against an inventory, how many resources are of this type. */
  resources?: number;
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
  /** The services that are not worth recommending, since they are not the cloud's own. */
  foreignServices?: string[];
  /** How the percentage was narrowed, if it was. */
  narrowed?: { only?: FactName[]; scope?: "cloud"; services?: string[] };
  /** The lists that the rows come from, in place of the registry. */
  against?: string[];
  /** The types are the user's, and not the built-in catalogue. */
  hasOwnTypes?: true;
}

export interface Summary {
  covered: number;
  uncovered: number;
  synthetic: number;
  upstreamMissing: number;
  /** A part of `uncovered`. */
  ignored: number;
  percent: number;
  /** Against an inventory, less the resources of ignored types. */
  resources?: { covered: number; total: number };
}

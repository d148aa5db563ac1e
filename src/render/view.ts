import { byService } from "../matrix/summary.js";
import type { ServiceRows } from "../matrix/summary.js";
import type { Bucket, Matrix, Row } from "../matrix/types.js";
import { get } from "../matrix/registry.js";

/** Which rows a report shows. Its counts are always of all the rows. */
export interface View {
  filter?: readonly Bucket[];
  /** The counts alone. */
  summary?: boolean;
}

export function shownRows({ rows }: Matrix, { filter, summary }: View): readonly Row[] {
  if (summary) return [];
  return filter ? rows.filter(({ bucket }) => filter.includes(bucket)) : rows;
}

/** A row counts towards the cloud's name for its service, so that `acm` and `certificatemanager` are not two. */
export function cloudService({ provider, upstreamKey, service }: Row): string {
  return (upstreamKey && get(provider)?.serviceOf?.(upstreamKey)) || service;
}

export function servicesOf({ rows }: Matrix): ServiceRows[] {
  return byService(rows, cloudService);
}

/** "live (CloudFormation ListTypes, us-east-1)" */
export function sourceLine({ source, origin }: Pick<Matrix, "source" | "origin">): string | undefined {
  return source && origin ? `${source} (${origin})` : source;
}

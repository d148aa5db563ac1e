import { byService } from "../matrix/summary.js";
import type { ServiceRows } from "../matrix/summary.js";
import { Bucket } from "../matrix/types.js";
import type { Matrix, Row } from "../matrix/types.js";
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

/** The cloud's page about a row's type. A list's own name for a type has none, but its key may. */
export function referenceUrlOf({ provider, upstreamKey, registryKeys, bucket }: Row): string | undefined {
  const [key, another] = registryKeys ?? [upstreamKey];
  return key && !another && bucket !== Bucket.UpstreamMissing ? get(provider)?.referenceUrl?.(key) : undefined;
}

export function hasResources(matrices: readonly Matrix[]): boolean {
  return matrices.some(({ against, rows }) => against && rows.some(({ resources }) => resources !== undefined));
}

/** "live (CloudFormation ListTypes, us-east-1)" */
export function sourceLine({ source, origin }: Pick<Matrix, "source" | "origin">): string | undefined {
  return source && origin ? `${source} (${origin})` : source;
}

import { Bucket } from "../../../matrix/types.js";
import type { PageProvider } from "../page-data.js";

export const FILTER_NAMES = ["q", "provider", "service", "bucket", "ignored"] as const;

/** An empty value lets every row through. */
export type Filters = Record<(typeof FILTER_NAMES)[number], string>;

export interface PageRow {
  provider: string;
  service: string;
  bucket: Bucket;
  discoType: string;
  upstreamKey: string;
  link?: string;
  reason: string;
  isIgnored: boolean;
  searchText: string;
}

/** Upstream-missing rows come first. */
export function unpack(providers: readonly PageProvider[]): PageRow[] {
  const rows = providers.flatMap(({ name: provider, services, linkPrefix, rows: packed }) =>
    packed.map(([index, bucket, discoType, upstreamKey, link, reason, ignored]): PageRow => {
      const service = services[index]?.name ?? "";
      const searchText = [provider, service, discoType, upstreamKey, reason].join(" ").toLowerCase();
      return {
        provider,
        service,
        bucket,
        discoType,
        upstreamKey,
        link: link === 0 ? undefined : linkPrefix + link,
        reason,
        isIgnored: ignored === 1,
        searchText,
      };
    }),
  );
  const isMissing = (row: PageRow): number => Number(row.bucket === Bucket.UpstreamMissing);
  return rows.sort((a, b) => isMissing(b) - isMissing(a));
}

export function matching(rows: readonly PageRow[], { q, provider, service, bucket, ignored }: Filters): PageRow[] {
  const words = q.toLowerCase().split(/\s+/).filter(Boolean);
  return rows.filter(
    (row) =>
      (!provider || row.provider === provider) &&
      (!service || row.service === service) &&
      (!bucket || row.bucket === bucket) &&
      (!ignored || row.isIgnored === (ignored === "only")) &&
      words.every((word) => row.searchText.includes(word)),
  );
}

/** Filters live in the fragment, which works from disk and reaches no server. */
export function fromHash(hash: string): Filters {
  const parameters = new URLSearchParams(hash.slice(1));
  const read = (name: string): string => parameters.get(name) ?? "";
  return {
    q: read("q"),
    provider: read("provider"),
    service: read("service"),
    bucket: read("bucket"),
    ignored: read("ignored"),
  };
}

export function toHash(filters: Filters): string {
  const query = new URLSearchParams(Object.entries(filters).filter(([, value]) => value)).toString();
  return query && `#${query}`;
}

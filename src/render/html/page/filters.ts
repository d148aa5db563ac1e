import { Bucket, FACT_NAMES } from "../../../matrix/types.js";
import type { PageProvider, Traits } from "../page-data.js";

/** By the name of each control. An absent or empty value lets every row through. */
export type Filters = Partial<Record<string, string>>;

export interface PageRow extends Traits {
  provider: string;
  service: string;
  bucket: Bucket;
  discoType: string;
  upstreamKey: string;
  link?: string;
  reason: string;
  searchText: string;
}

/** Upstream-missing rows come first, unless they are pending. An inventory's follow, the most resources first. */
export function unpack(providers: readonly PageProvider[]): PageRow[] {
  const rows = providers.flatMap(({ name: provider, services, linkPrefix, traits, rows: packed }) =>
    packed.map(([index, bucket, discoType, upstreamKey, link, reason, traitsIndex]): PageRow => {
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
        ...traits[traitsIndex],
        searchText,
      };
    }),
  );
  const isMissing = (row: PageRow): number => Number(row.bucket === Bucket.UpstreamMissing && !row.pending);
  const sizeOf = ({ ignored, resources = 0 }: PageRow): number => (ignored ? 0 : resources);
  return rows.sort((a, b) => isMissing(b) - isMissing(a) || sizeOf(b) - sizeOf(a));
}

function answerOf(fact: boolean | undefined): string {
  return fact === undefined ? "unknown" : fact ? "yes" : "no";
}

export function matching(rows: readonly PageRow[], filters: Filters): PageRow[] {
  const { q = "", provider, service, bucket, ignored, pending, missing_in: region } = filters;
  const words = q.toLowerCase().split(/\s+/).filter(Boolean);
  const facts = FACT_NAMES.filter((fact) => filters[fact]);
  return rows.filter(
    (row) =>
      (!provider || row.provider === provider) &&
      (!service || row.service === service) &&
      (!bucket || row.bucket === bucket) &&
      (!ignored || Boolean(row.ignored) === (ignored === "only")) &&
      (!pending || Boolean(row.pending) === (pending === "only")) &&
      (!region || row.missingIn?.includes(region)) &&
      facts.every((fact) => answerOf(row.facts?.[fact]) === filters[fact]) &&
      words.every((word) => row.searchText.includes(word)),
  );
}

/** Filters live in the fragment, which works from disk and reaches no server. */
export function fromHash(hash: string): Filters {
  return Object.fromEntries(new URLSearchParams(hash.slice(1)));
}

export function toHash(filters: Filters): string {
  const chosen = Object.entries(filters).flatMap(([name, value]) => (value ? [[name, value]] : []));
  const query = new URLSearchParams(chosen).toString();
  return query && `#${query}`;
}

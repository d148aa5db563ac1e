import { abridge } from "../text/phrases.js";
import { withoutVersion } from "./forms.js";
import { Bucket } from "./types.js";
import type { Row, UpstreamType } from "./types.js";

const MOST_NOTICES = 10;

/** A notice for each `Type@version` whose key the source lists, but not in that version. The row stays covered. */
export function versionNotices(rows: readonly Row[], types: readonly UpstreamType[]): string[] {
  const versioned = rows.filter(({ bucket, discoType }) => bucket === Bucket.Covered && discoType?.includes("@"));
  if (versioned.length === 0) return [];
  const versionsOf = new Map(types.map(({ key, versions, parts }) => [key, versions ?? parts ?? []]));
  const notices = versioned.flatMap(({ discoType = "", upstreamKey = "" }) => {
    const version = discoType.slice(withoutVersion(discoType).length + 1).toLowerCase();
    const listed = versionsOf.get(upstreamKey) ?? [];
    if (["", "latest", ...listed].some((known) => known.toLowerCase() === version) || listed.length === 0) return [];
    return `${discoType}: this source does not list that version. It has ${abridge(listed.toSorted().reverse(), 3)}`;
  });
  const more = notices.length - MOST_NOTICES;
  return more > 0 ? [...notices.slice(0, MOST_NOTICES), `and ${more} more whose version is not listed`] : notices;
}

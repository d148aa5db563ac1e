// A GCP service has several API versions, such as v1 and alpha, and each is a document with a revision of its own.
// One may be unreadable, or be served in an older revision during a rollout. Neither is drift.
// The snapshot format and the provider interface call an API version a `part`.
import { foldKey, indexByKey } from "../matrix/keys.js";
import type { PartRevision } from "../matrix/provider.js";
import type { UpstreamType } from "../matrix/types.js";
import { sortedUnique } from "../text/order.js";
import { revisionsByService } from "../upstream/listing.js";
import type { Listing } from "../upstream/listing.js";

/** An API version that this run cannot judge. */
export interface SkippedVersion {
  service: string;
  version: string;
  cause: "unread" | "older";
}

/** The current list, with the baseline's keys in place of those of the skipped versions. */
export interface Reconciled {
  now: Listing;
  skipped: SkippedVersion[];
  /** The baseline's keys that a skipped version lists, or may list. This run cannot remove them. */
  carriedOver: UpstreamType[];
  /** Those among them that no other version lists now. */
  unconfirmed: UpstreamType[];
}

const idOf = (service: string, version: string): string => `${service}\n${version}`;

function revisionsOf({ revisions = {} }: Listing): PartRevision[] {
  return Object.entries(revisions).flatMap(([service, byVersion]) =>
    Object.entries(byVersion).map(([part, revision]) => ({ service, part, revision })),
  );
}

function revisionsById(listing: Listing): Map<string, string> {
  return new Map(revisionsOf(listing).map(({ service, part, revision }) => [idOf(service, part), revision]));
}

function versionsWithKeys(types: readonly UpstreamType[]): Set<string> {
  return new Set(types.flatMap(({ service, parts = [] }) => parts.map((version) => idOf(service, version))));
}

function isInScope({ scope }: Listing, service: string): boolean {
  return !Array.isArray(scope) || scope.includes(service);
}

function skippedVersions(read: Listing, before: Listing): SkippedVersion[] {
  const known = revisionsById(before);
  const older = revisionsOf(read).filter(
    ({ service, part, revision }) => revision < (known.get(idOf(service, part)) ?? ""),
  );
  return [
    ...[...read.partlyRead].flatMap(([service, versions]) =>
      versions.map((version): SkippedVersion => ({ service, version, cause: "unread" })),
    ),
    ...older.map(({ service, part }): SkippedVersion => ({ service, version: part, cause: "older" })),
  ].filter(({ service }) => isInScope(read, service));
}

function newestOf(revisions: readonly PartRevision[]): Listing["revisions"] {
  const newest = new Map<string, PartRevision>();
  for (const entry of revisions) {
    const id = idOf(entry.service, entry.part);
    if (entry.revision > (newest.get(id)?.revision ?? "")) newest.set(id, entry);
  }
  return revisionsByService([...newest.values()]);
}

export function newestRevisions(...listings: Listing[]): Listing["revisions"] {
  return newestOf(listings.flatMap(revisionsOf));
}

/** The newest known revision of each version that still exists. */
function revisionsToStore(now: Listing, before: Listing, skipped: readonly SkippedVersion[]): Listing["revisions"] {
  const existing = new Set([
    ...versionsWithKeys(now.types),
    ...skipped.map(({ service, version }) => idOf(service, version)),
  ]);
  const earlier = revisionsOf(before).filter(({ service, part }) => existing.has(idOf(service, part)));
  return newestOf([...earlier, ...revisionsOf(now)].filter(({ service }) => isInScope(now, service)));
}

/** Replaces what was read of each skipped version with what the baseline has of it. */
export function reconcile(read: Listing, before: Listing = { ...read, types: [], revisions: undefined }): Reconciled {
  const skipped = skippedVersions(read, before);
  const causes = new Map(skipped.map(({ service, version, cause }) => [idOf(service, version), cause]));
  const affectedServices = new Set(skipped.map(({ service }) => service));
  const earlier = indexByKey(before.types);

  const trusted = read.types.flatMap((type): UpstreamType[] => {
    if (!type.parts) return [{ ...type, parts: earlier.get(foldKey(type.key))?.parts }];
    const parts = type.parts.filter((version) => causes.get(idOf(type.service, version)) !== "older");
    return parts.length > 0 ? [{ ...type, parts }] : [];
  });
  // Snapshot format 1 does not say which API versions list a key, so there it may be any of them.
  const carriedOver = before.types.filter(
    ({ service, parts }) =>
      parts?.some((version) => causes.has(idOf(service, version))) ?? affectedServices.has(service),
  );

  const types = new Map(indexByKey(trusted));
  const unconfirmed = carriedOver.filter(({ key }) => !types.has(foldKey(key)));
  for (const old of carriedOver) {
    const current = types.get(foldKey(old.key));
    const kept = old.parts?.filter((version) => causes.has(idOf(old.service, version)));
    // The old facts stay too, since the current ones lack whatever only the skipped version says.
    const merged = kept && { ...current, ...old, parts: sortedUnique([...kept, ...(current?.parts ?? [])]) };
    types.set(foldKey(old.key), merged ?? current ?? old);
  }
  const now = { ...read, types: [...types.values()] };
  return { now: { ...now, revisions: revisionsToStore(now, before, skipped) }, skipped, carriedOver, unconfirmed };
}

/** Whether a key that the baseline lacks may have been there all along, in an API or a version that it never read. */
export function unseenBy(before: Listing, now: Listing): (type: UpstreamType) => boolean {
  const seen = new Set([...versionsWithKeys(before.types), ...revisionsById(before).keys()]);
  const neverRead = (service: string): string[] =>
    before.partlyRead.get(service)?.filter((version) => !seen.has(idOf(service, version))) ?? [];
  return ({ service, parts }) =>
    !isInScope(before, service) ||
    (parts?.every((version) => neverRead(service).includes(version)) ??
      neverRead(service).some((version) => !now.partlyRead.get(service)?.includes(version)));
}

/** For two lists of the same keys: whether what `before` says of API versions would mislead a later run. */
export function areVersionsOutdated(before: Listing, now: Listing): boolean {
  const earlier = indexByKey(before.types);
  const [known, withKeys] = [revisionsById(before), versionsWithKeys(now.types)];
  return (
    now.types.some(({ key, parts }) => parts?.join() !== earlier.get(foldKey(key))?.parts?.join()) ||
    [...revisionsById(now).keys()].some((id) => withKeys.has(id) && !known.has(id)) ||
    [...before.partlyRead].some(([service, versions]) =>
      versions.some((version) => !now.partlyRead.get(service)?.includes(version)),
    )
  );
}

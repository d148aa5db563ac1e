import { foldKey, indexByKey } from "../matrix/keys.js";
import type { PartRevision } from "../matrix/provider.js";
import type { UpstreamType } from "../matrix/types.js";
import { sortedUnique } from "../text/order.js";
import { revisionsByService } from "../upstream/listing.js";
import type { Listing } from "../upstream/listing.js";

/** A part of a service, such as an API's version, of which tonight's reading tells nothing new. */
export interface HeldPart {
  service: string;
  part: string;
  cause: "unread" | "older";
}

/** Tonight's list, with the baseline standing in for the held parts. */
export interface Reading {
  now: Listing;
  held: HeldPart[];
  /** The baseline's keys that a held part lists, or may list. Tonight cannot remove them. */
  shielded: UpstreamType[];
  /** Those among them that nothing else lists tonight. */
  unconfirmed: UpstreamType[];
}

function revisionsOf({ revisions = {} }: Listing): PartRevision[] {
  return Object.entries(revisions).flatMap(([service, own]) =>
    Object.entries(own).map(([part, revision]) => ({ service, part, revision })),
  );
}

const idOf = (service: string, part: string): string => `${service}\n${part}`;

function revisionsById(listing: Listing): Map<string, string> {
  return new Map(revisionsOf(listing).map(({ service, part, revision }) => [idOf(service, part), revision]));
}

function partsWithKeys(types: readonly UpstreamType[]): Set<string> {
  return new Set(types.flatMap(({ service, parts = [] }) => parts.map((part) => idOf(service, part))));
}

function isInScope({ scope }: Listing, service: string): boolean {
  return !Array.isArray(scope) || scope.includes(service);
}

function heldParts(read: Listing, before: Listing): HeldPart[] {
  const known = revisionsById(before);
  const older = revisionsOf(read).filter(
    ({ service, part, revision }) => revision < (known.get(idOf(service, part)) ?? ""),
  );
  return [
    ...[...read.partlyRead].flatMap(([service, parts]) =>
      parts.map((part): HeldPart => ({ service, part, cause: "unread" })),
    ),
    ...older.map(({ service, part }): HeldPart => ({ service, part, cause: "older" })),
  ].filter(({ service }) => isInScope(read, service));
}

/** The newest known revision of each part that is still there. */
function newestRevisions(now: Listing, before: Listing, held: readonly HeldPart[]): Listing["revisions"] {
  const alive = new Set([...partsWithKeys(now.types), ...held.map(({ service, part }) => idOf(service, part))]);
  const all = [
    ...revisionsOf(before).filter(({ service, part }) => alive.has(idOf(service, part))),
    ...revisionsOf(now),
  ];
  const newest = new Map<string, PartRevision>();
  for (const own of all.filter(({ service }) => isInScope(now, service))) {
    const { service, part, revision } = own;
    if (revision > (newest.get(idOf(service, part))?.revision ?? "")) newest.set(idOf(service, part), own);
  }
  return revisionsByService([...newest.values()]);
}

/** What could not be read has removed nothing, and what an older revision lists has been overruled since. */
export function reconcile(read: Listing, before: Listing = { ...read, types: [], revisions: undefined }): Reading {
  const held = heldParts(read, before);
  const causes = new Map(held.map(({ service, part, cause }) => [idOf(service, part), cause]));
  const heldServices = new Set(held.map(({ service }) => service));
  const earlier = indexByKey(before.types);

  const current = read.types.flatMap((type): UpstreamType[] => {
    if (!type.parts) return [{ ...type, parts: earlier.get(foldKey(type.key))?.parts }];
    const parts = type.parts.filter((part) => causes.get(idOf(type.service, part)) !== "older");
    return parts.length > 0 ? [{ ...type, parts }] : [];
  });
  // Format version 1 does not say which parts list a key, so there it may be any of them.
  const shielded = before.types.filter(
    ({ service, parts }) => parts?.some((part) => causes.has(idOf(service, part))) ?? heldServices.has(service),
  );

  const types = new Map(indexByKey(current));
  const unconfirmed = shielded.filter(({ key }) => !types.has(foldKey(key)));
  for (const old of shielded) {
    const tonight = types.get(foldKey(old.key));
    const kept = old.parts?.filter((part) => causes.has(idOf(old.service, part)));
    // Its facts stay too: tonight's would lack what only the held part says.
    const merged = kept && { ...tonight, ...old, parts: sortedUnique([...kept, ...(tonight?.parts ?? [])]) };
    types.set(foldKey(old.key), merged ?? tonight ?? old);
  }
  const now = { ...read, types: [...types.values()] };
  return { now: { ...now, revisions: newestRevisions(now, before, held) }, held, shielded, unconfirmed };
}

/** Whether a key that the baseline lacks may have been there all along, where the baseline never looked. */
export function unseenBy(before: Listing, now: Listing): (type: UpstreamType) => boolean {
  const seen = new Set([...partsWithKeys(before.types), ...revisionsById(before).keys()]);
  const neverRead = (service: string): string[] =>
    before.partlyRead.get(service)?.filter((part) => !seen.has(idOf(service, part))) ?? [];
  return ({ service, parts }) =>
    !isInScope(before, service) ||
    (parts?.every((part) => neverRead(service).includes(part)) ??
      neverRead(service).some((part) => !now.partlyRead.get(service)?.includes(part)));
}

/** Whether a later night would be misjudged from what `before` says of the parts of the same keys. */
export function arePartsOutdated(before: Listing, now: Listing): boolean {
  const earlier = indexByKey(before.types);
  const [known, withKeys] = [revisionsById(before), partsWithKeys(now.types)];
  return (
    now.types.some(({ key, parts }) => parts?.join() !== earlier.get(foldKey(key))?.parts?.join()) ||
    [...revisionsById(now).keys()].some((id) => withKeys.has(id) && !known.has(id)) ||
    [...before.partlyRead].some(([service, parts]) =>
      parts.some((part) => !now.partlyRead.get(service)?.includes(part)),
    )
  );
}

import type { Declarations } from "../declared/types.js";
import { aliasedKeys, hasAlias } from "../matrix/build.js";
import { ignoreMatcher } from "../matrix/ignore.js";
import { foldedKeys, foldKey } from "../matrix/keys.js";
import { match } from "../matrix/match.js";
import { Bucket, UNKNOWN_SERVICE } from "../matrix/types.js";
import type { Row, UpstreamType } from "../matrix/types.js";
import type { StoredList } from "../matrix/stored-list.js";
import { isWithin, missedSince } from "./grace.js";
import type { Night } from "./grace.js";
import { findRenames } from "./rename.js";
import { compareText } from "../text/order.js";
import { describeSource } from "../upstream/listing.js";
import type { Listing } from "../upstream/listing.js";
import { returnedServices } from "./store.js";
import type { BrokenType, ChangedKey, Drift } from "./types.js";

type Gone = NonNullable<StoredList["gone"]>;

/** What changed between two like lists, and the keys to remember so that broken types go on failing. */
export function compareLists(
  declared: Declarations,
  before: Listing,
  now: Listing,
  night: Night,
): { drift: Drift; gone: Gone } {
  const { provider } = declared;
  const [had, has] = [foldedKeys(before.types), foldedKeys(now.types)];
  const serviceOf = (key: string): string => provider.serviceOf?.(key) || UNKNOWN_SERVICE;
  const remembered = (before.gone ?? []).filter(({ key }) => !has.has(foldKey(key)) && !had.has(foldKey(key)));
  const rememberedTypes = remembered.map(({ key }) => ({ key, service: serviceOf(key) }));

  const returned = returnedServices(before, now);
  const wasWatched = (service: string): boolean =>
    !returned.has(service) && (!Array.isArray(before.scope) || before.scope.includes(service));
  const added = now.types.filter(({ key, service }) => !had.has(foldKey(key)) && wasWatched(service));

  const rows = brokenRows(declared, [...before.types, ...rememberedTypes], now.types);
  const renames = findRenames(
    provider,
    [...new Set(rows.map(({ upstreamKey = "" }) => upstreamKey))],
    now.types,
    added,
  );
  const renameOf = (key: string): string | undefined => {
    const earlier = remembered.find((old) => old.key === key)?.renamedTo;
    return earlier !== undefined && has.has(foldKey(earlier)) ? earlier : renames.get(key);
  };
  const sinceOf = (key: string): string | undefined =>
    missedSince(
      remembered.find((old) => old.key === key),
      night,
    );
  const broken = rows.map((row): BrokenType => {
    const since = sinceOf(row.upstreamKey ?? "");
    const type = brokenType(declared, row, renameOf(row.upstreamKey ?? ""));
    return { ...type, since, ...(isWithin(night.grace, since, night.today) && { waiting: true }) };
  });

  const needed = new Map(broken.map(({ upstreamKey, renamedTo }) => [upstreamKey, renamedTo]));
  const removed = [
    ...before.types.filter(({ key }) => !has.has(foldKey(key))),
    ...rememberedTypes.filter(({ key }) => needed.has(key)),
  ];
  const ruleFor = ignoreMatcher(declared.ignore);
  const changes = (types: UpstreamType[]): ChangedKey[] =>
    types
      .map(({ key, service }) => ({ key, service, ignored: needed.has(key) ? undefined : ruleFor(key)?.reason }))
      .sort((a, b) => compareText(a.service, b.service) || compareText(a.key, b.key));

  return {
    drift: {
      provider: provider.name,
      source: describeSource(now),
      added: changes(added),
      removed: changes(removed),
      broken,
    },
    gone: removed
      .filter(({ key }) => needed.has(key))
      .map(({ key }) => ({ key, since: sinceOf(key), renamedTo: needed.get(key) })),
  };
}

function brokenRows(declared: Declarations, before: UpstreamType[], now: UpstreamType[]): Row[] {
  const covered = (types: UpstreamType[]): Row[] =>
    match(declared.provider, { ...declared, ignore: [] }, types).rows.filter(({ bucket }) => bucket === Bucket.Covered);
  const has = foldedKeys(now);
  const stillCovered = new Set(covered(now).map(({ discoType }) => discoType));
  // Declaring a type unlisted says that its absence is expected, and is one way to mend it.
  const unlisted = new Set(declared.types.filter((type) => type.unlisted).map(({ discoType }) => discoType));

  return covered(before).filter(({ discoType = "", upstreamKey = "" }) => {
    if (unlisted.has(discoType)) return false;
    return hasAlias(declared.aliases, discoType) ? !has.has(foldKey(upstreamKey)) : !stillCovered.has(discoType);
  });
}

function brokenType(
  declared: Declarations,
  { discoType = "", upstreamKey = "", service }: Row,
  renamedTo: string | undefined,
): BrokenType {
  const others = aliasedKeys(declared.aliases, discoType).filter((key) => foldKey(key) !== foldKey(upstreamKey));
  const keyService = declared.provider.serviceOf?.(upstreamKey) || service;
  return {
    discoType,
    upstreamKey,
    service: keyService,
    ...(renamedTo && { renamedTo, alias: [...others, renamedTo] }),
  };
}

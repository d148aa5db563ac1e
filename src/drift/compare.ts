import type { Declarations } from "../declared/types.js";
import { lackedFacts } from "../matrix/facts.js";
import { ignoreMatcher } from "../matrix/ignore.js";
import { foldedKeys, foldKey, indexByKey } from "../matrix/keys.js";
import type { GoneKey } from "../matrix/stored-list.js";
import { UNKNOWN_SERVICE } from "../matrix/types.js";
import type { Facts, UpstreamType } from "../matrix/types.js";
import { compareText, sortedUnique } from "../text/order.js";
import { describeSource } from "../upstream/listing.js";
import type { Listing } from "../upstream/listing.js";
import { coverageOf, lostCoverage, correctedAlias } from "./broken.js";
import { endOf, isWithin, missedSince } from "./grace.js";
import type { GraceOptions } from "./grace.js";
import { unseenBy } from "./api-versions.js";
import type { Reconciled } from "./api-versions.js";
import { findRenames } from "./rename/index.js";
import type { BrokenType, ChangedKey, Drift } from "./types.js";

export interface Comparison {
  drift: Drift;
  /** What to remember, so that broken types go on being reported. */
  gone: GoneKey[];
}

/** What changed between two comparable lists. `factsOf` gives the facts that `only` goes by. */
export function compareLists(
  declared: Declarations,
  before: Listing,
  { now, skipped, unconfirmed }: Reconciled,
  options: GraceOptions,
  factsOf: (type: UpstreamType) => Facts | undefined,
): Comparison {
  const { provider } = declared;
  const [had, has] = [foldedKeys(before.types), indexByKey(now.types)];
  const goneBefore = new Map(
    before.gone?.map((old) => [foldKey(old.key), old] as const).filter(([key]) => !had.has(key)),
  );
  const remembered = [...goneBefore.values()].map(({ key }) => ({
    key,
    service: provider.serviceOf?.(key) || UNKNOWN_SERVICE,
  }));
  const known = [...before.types, ...remembered];
  const isUnseen = unseenBy(before, now);
  const added = now.types.filter(
    (type) => !had.has(foldKey(type.key)) && (goneBefore.has(foldKey(type.key)) || !isUnseen(type)),
  );
  const absent = known.filter(({ key }) => !has.has(foldKey(key)));

  const [coveredBefore, coveredNow] = [coverageOf(declared, known), coverageOf(declared, now.types)];
  const lost = lostCoverage(declared, coveredBefore, coveredNow);
  const pending = lostCoverage({ ...declared, pending: undefined }, coveredBefore, coveredNow)
    .filter(({ discoType, key }) => declared.pending?.has(discoType) && had.has(foldKey(key)))
    .map(({ discoType, key }) => ({ discoType, upstreamKey: key }));
  const needed = foldedKeys(lost);
  const renames = findRenames(provider, { absent, goneBefore, listed: now.types, added, today: options.today });
  const sinceOf = (key: string): string | undefined => missedSince(goneBefore.get(foldKey(key)), options);
  const isWaiting = (key: string): boolean => isWithin(options.grace, sinceOf(key), options.today);
  const sureSuccessor = (key: string): string | undefined => {
    const rename = renames.get(foldKey(key));
    return rename?.sure && rename.renamedTo;
  };

  const earlier = indexByKey(known);
  const broken = lost.map((pair): BrokenType => {
    const { discoType, key } = pair;
    const since = sinceOf(key);
    return {
      ...{ discoType, upstreamKey: key, since, isNew: !goneBefore.has(foldKey(key)) },
      service: earlier.get(foldKey(key))?.service ?? UNKNOWN_SERVICE,
      ...(since && isWaiting(key) && { waiting: true, failsOn: endOf(options.grace, since) }),
      renamedTo: renames.get(foldKey(key))?.renamedTo,
      alias: sureSuccessor(key) ? correctedAlias(declared, pair, sureSuccessor) : undefined,
    };
  });

  const ruleFor = ignoreMatcher(declared.ignore);
  const declaredKeys = foldedKeys([...coveredBefore, ...coveredNow]);
  const changeOf = (type: UpstreamType): ChangedKey => {
    const { key, service } = type;
    if (needed.has(foldKey(key)) || goneBefore.has(foldKey(key))) return { key, service, waiting: isWaiting(key) };
    const lacked = declaredKeys.has(foldKey(key)) ? undefined : lackedFacts(factsOf(type), declared.only);
    return { key, service, ignored: ruleFor(key)?.reason ?? lacked };
  };
  const removed = absent.filter(({ key }) => had.has(foldKey(key)) || needed.has(foldKey(key)));
  const [services, doubtful] = [new Set(now.types.map(({ service }) => service)), foldedKeys(unconfirmed)];

  return {
    drift: {
      ...{ provider: provider.name, source: describeSource(now), broken, pending, skipped },
      added: inOrder(added).map(changeOf),
      removed: inOrder(removed).map(changeOf),
      returned: inOrder(added)
        .filter(({ key }) => goneBefore.has(foldKey(key)))
        .map(({ key, service }) => ({ key, service, since: goneBefore.get(foldKey(key))?.since })),
      retired: sortedUnique(removed.map(({ service }) => service).filter((service) => !services.has(service))),
      unconfirmed: sortedUnique(
        coveredNow.filter(({ key }) => doubtful.has(foldKey(key))).map(({ discoType }) => discoType),
      ),
    },
    gone: removed
      .filter(({ key }) => needed.has(foldKey(key)))
      .map(({ key }) => {
        const old = goneBefore.get(foldKey(key));
        return old && !old.since ? old : { key, since: sinceOf(key), ...renames.get(foldKey(key)) };
      }),
  };
}

function inOrder(types: readonly UpstreamType[]): UpstreamType[] {
  return types.toSorted((a, b) => compareText(a.service, b.service) || compareText(a.key, b.key));
}

import { foldedKeys, foldKey } from "../../matrix/keys.js";
import type { Provider } from "../../matrix/provider.js";
import type { GoneKey } from "../../matrix/stored-list.js";
import type { UpstreamType } from "../../matrix/types.js";
import { DAY_MS } from "../../text/duration.js";
import { groupBy } from "../../text/order.js";
import { isWithin } from "../grace.js";
import { nameOf, parentOf, placeOf, spell } from "./name.js";
import type { Name } from "./name.js";
import { movedAcrossServices, movedInService, renamedInPlace, Strength } from "./rules.js";

// A key that comes later than this is no evidence of where another went.
const SUCCESSION_MS = 30 * DAY_MS;

export interface Changes {
  /** The keys that went tonight, and those that are remembered as gone. */
  absent: readonly UpstreamType[];
  /** What the baseline remembers, by folded key. */
  memory: ReadonlyMap<string, GoneKey>;
  listed: readonly UpstreamType[];
  added: readonly UpstreamType[];
  today: string;
}

export interface Rename {
  renamedTo: string;
  sure?: true;
}

interface Candidate {
  next: Name;
  strength: Strength;
}

function childrenOf(parent: Name, among: readonly Name[]): string[] {
  const start = `${placeOf(parent)}/`;
  return among.map(placeOf).flatMap((place) => (place.startsWith(start) ? place.slice(start.length) : []));
}

/** The strongest, unless it has an equal. */
function clearWinner(candidates: readonly Candidate[]): Candidate | undefined {
  const [best, rival] = candidates.filter(({ strength }) => strength).sort((a, b) => b.strength - a.strength);
  return best?.strength === rival?.strength ? undefined : best;
}

/** The successor of each absent key that plainly has one, by folded key. */
export function findRenames(
  provider: Provider,
  { absent, memory, listed, added, today }: Changes,
): Map<string, Rename> {
  if (absent.length === 0) return new Map();
  const [went, names] = [absent, listed].map((types) => types.map((type) => nameOf(provider, type))) as [
    Name[],
    Name[],
  ];
  const byService = groupBy(names, ({ service }) => spell(service));
  const wentByService = groupBy(went, ({ service }) => spell(service));
  const byPath = groupBy(names, ({ path }) => spell(...path));
  const byKey = new Map(names.map((name) => [foldKey(name.key), name]));
  const fresh = foldedKeys(added);
  const found = new Map<string, Candidate & { old: Name }>();

  function weigh(old: Name, next: Name, isFresh: boolean): Candidate {
    const siblings = (name: Name, among: typeof byService): Name[] => among.get(spell(name.service)) ?? [];
    const context = {
      isFresh,
      remaining: siblings(old, byService),
      departed: siblings(old, wentByService),
      namesakes: byPath.get(spell(...next.path))?.length ?? 0,
      get children() {
        return {
          old: childrenOf(old, siblings(old, wentByService)),
          next: childrenOf(next, siblings(next, byService)),
        };
      },
    };
    const parent = found.get(parentOf(old));
    if (parent && placeOf(parent.next) === parentOf(next)) {
      return { next, strength: Math.min(parent.strength, renamedInPlace(old, next, context)) as Strength };
    }
    if (parentOf(old) === parentOf(next)) return { next, strength: renamedInPlace(old, next, context) };
    if (spell(old.service) === spell(next.service)) return { next, strength: movedInService(old, next, context) };
    const isSamePath = spell(...old.path) === spell(...next.path);
    return { next, strength: isSamePath ? movedAcrossServices(old, next, context) : Strength.None };
  }

  function successorOf(old: Name): Candidate | undefined {
    const known = memory.get(foldKey(old.key));
    const hinted = byKey.get(foldKey(known?.renamedTo ?? ""));
    if (known && hinted) {
      // Format version 1 does not say how sure its hints were.
      const isSure = known.since ? known.sure : weigh(old, hinted, true).strength === Strength.Sure;
      return { next: hinted, strength: isSure ? Strength.Sure : Strength.Likely };
    }
    if (known && !isWithin(SUCCESSION_MS, known.since, today)) return undefined;
    const services = [old, found.get(parentOf(old))?.next ?? old].map(({ service }) => byService.get(spell(service)));
    const near = new Set([...services, byPath.get(spell(...old.path))].flatMap((own) => own ?? []));
    // What was listed on the night that it went has been weighed then.
    const open = [...near].filter(({ key }) => !known || fresh.has(foldKey(key)));
    return clearWinner(open.map((next) => weigh(old, next, fresh.has(foldKey(next.key)))));
  }

  // Parents first, so that their children can follow them.
  for (const old of went.toSorted((a, b) => a.path.length - b.path.length)) {
    const successor = successorOf(old);
    if (successor) found.set(placeOf(old), { ...successor, old });
  }

  // Of several keys that seem to have become one, most have not.
  const claims = [...groupBy(found.values(), ({ next }) => next).values()];
  const upheld = claims.flatMap((own) =>
    own.filter(
      ({ old, strength }) => own.length === 1 || strength === Strength.Sure || memory.get(foldKey(old.key))?.renamedTo,
    ),
  );
  return new Map(
    upheld.map(({ old, next, strength }) => [
      foldKey(old.key),
      { renamedTo: next.key, ...(strength === Strength.Sure && { sure: true }) },
    ]),
  );
}

import { foldedKeys, foldKey } from "../../matrix/keys.js";
import type { Provider } from "../../matrix/provider.js";
import type { GoneKey } from "../../matrix/stored-list.js";
import type { UpstreamType } from "../../matrix/types.js";
import { DAY_MS } from "../../text/duration.js";
import { groupBy } from "../../text/order.js";
import { isWithin } from "../grace.js";
import { nameOf, parentOf, fullNameOf, spell } from "./name.js";
import type { KeyName } from "./name.js";
import { movedAcrossServices, movedInService, renamedInPlace, Strength } from "./rules.js";

// A key that is added longer than this after another went is not taken for its new name.
const SUCCESSION_MS = 30 * DAY_MS;

export interface Changes {
  /** The keys that have just gone, and those that the baseline has as gone. */
  absent: readonly UpstreamType[];
  /** The baseline's gone keys, by folded key. */
  goneBefore: ReadonlyMap<string, GoneKey>;
  listed: readonly UpstreamType[];
  added: readonly UpstreamType[];
  today: string;
}

export interface Rename {
  renamedTo: string;
  sure?: true;
}

interface Successor {
  next: KeyName;
  strength: Strength;
}

function childrenOf(parent: KeyName, among: readonly KeyName[]): string[] {
  const start = `${fullNameOf(parent)}/`;
  return among.map(fullNameOf).flatMap((place) => (place.startsWith(start) ? place.slice(start.length) : []));
}

/** The strongest candidate, or none if two are tied. */
function clearWinner(candidates: readonly Successor[]): Successor | undefined {
  const [best, rival] = candidates.filter(({ strength }) => strength).sort((a, b) => b.strength - a.strength);
  return best?.strength === rival?.strength ? undefined : best;
}

/** The successor of each absent key that plainly has one, by folded key. */
export function findRenames(
  provider: Provider,
  { absent, goneBefore, listed, added, today }: Changes,
): Map<string, Rename> {
  if (absent.length === 0) return new Map();
  const [went, names] = [absent, listed].map((types) => types.map((type) => nameOf(provider, type))) as [
    KeyName[],
    KeyName[],
  ];
  const byService = groupBy(names, ({ service }) => spell(service));
  const wentByService = groupBy(went, ({ service }) => spell(service));
  const byPath = groupBy(names, ({ path }) => spell(...path));
  const byKey = new Map(names.map((name) => [foldKey(name.key), name]));
  const newKeys = foldedKeys(added);
  const found = new Map<string, Successor & { old: KeyName }>();

  function rate(old: KeyName, next: KeyName, isNew: boolean): Successor {
    const siblings = (name: KeyName, among: typeof byService): KeyName[] => among.get(spell(name.service)) ?? [];
    const facts = {
      isNew,
      remaining: siblings(old, byService),
      departed: siblings(old, wentByService),
      keysWithPath: byPath.get(spell(...next.path))?.length ?? 0,
      get children() {
        return {
          old: childrenOf(old, siblings(old, wentByService)),
          next: childrenOf(next, siblings(next, byService)),
        };
      },
    };
    const parent = found.get(parentOf(old));
    if (parent && fullNameOf(parent.next) === parentOf(next)) {
      return { next, strength: Math.min(parent.strength, renamedInPlace(old, next, facts)) as Strength };
    }
    if (parentOf(old) === parentOf(next)) return { next, strength: renamedInPlace(old, next, facts) };
    if (spell(old.service) === spell(next.service)) return { next, strength: movedInService(old, next, facts) };
    const isSamePath = spell(...old.path) === spell(...next.path);
    return { next, strength: isSamePath ? movedAcrossServices(old, next, facts) : Strength.None };
  }

  function successorOf(old: KeyName): Successor | undefined {
    const known = goneBefore.get(foldKey(old.key));
    const hinted = byKey.get(foldKey(known?.renamedTo ?? ""));
    if (known && hinted) {
      // Snapshot format 1 does not say how sure its hints were.
      const isSure = known.since ? known.sure : rate(old, hinted, true).strength === Strength.Sure;
      return { next: hinted, strength: isSure ? Strength.Sure : Strength.Likely };
    }
    if (known && !isWithin(SUCCESSION_MS, known.since, today)) return undefined;
    const services = [old, found.get(parentOf(old))?.next ?? old].map(({ service }) => byService.get(spell(service)));
    const near = new Set([...services, byPath.get(spell(...old.path))].flatMap((group) => group ?? []));
    // For a key that went earlier, only new keys are candidates: the run that saw it go has tried the others.
    const candidates = [...near].filter(({ key }) => !known || newKeys.has(foldKey(key)));
    return clearWinner(candidates.map((next) => rate(old, next, newKeys.has(foldKey(next.key)))));
  }

  // Parents first, so that their children can follow them.
  for (const old of went.toSorted((a, b) => a.path.length - b.path.length)) {
    const successor = successorOf(old);
    if (successor) found.set(fullNameOf(old), { ...successor, old });
  }

  // Where several keys point to one successor, most are wrong. Keep the sure ones, and those that were reported before.
  const bySuccessor = [...groupBy(found.values(), ({ next }) => next).values()];
  const kept = bySuccessor.flatMap((rivals) =>
    rivals.filter(
      ({ old, strength }) =>
        rivals.length === 1 || strength === Strength.Sure || goneBefore.get(foldKey(old.key))?.renamedTo,
    ),
  );
  return new Map(
    kept.map(({ old, next, strength }) => [
      foldKey(old.key),
      { renamedTo: next.key, ...(strength === Strength.Sure && { sure: true }) },
    ]),
  );
}

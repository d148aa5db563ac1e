import { groupBy } from "../../text/order.js";
import { FEWEST_NAMES } from "../project/places.js";
import type { Candidate, CloudList, UnreadFile } from "../types.js";
import { shareIn } from "./compare.js";
import { rank } from "./rank.js";
import { isDocs } from "./traits.js";

/** What the evidence says of one cloud. */
export interface Verdict {
  provider: string;
  /** The best first. */
  candidates: [Candidate, ...Candidate[]];
  /** `take` the first, `ask` which, or `pass` over a cloud that the project only mentions. */
  action: "take" | "ask" | "pass";
  /** The files that could not be read, and that might have led. */
  unread: UnreadFile[];
}

/** A list with this much evidence is more than a list of names that happen to be types. */
const STRONG = 4;
const CLEAR_LEAD = 3;
const FEW_KEYS = 5;

/** Whether a reasonable person might take the rival for the list. */
function contests(rival: Candidate, leader: Candidate): boolean {
  const [size, lead] = [rival.keys.size / leader.keys.size, leader.weight - rival.weight];
  if (size < 0.25 || (size < 1 && leader.namesItsCloud && !rival.namesItsCloud && rival.weight < STRONG)) return false;
  // A long table may be reference data, or the list itself, beside code for its special cases.
  if (size > 5 && leader.weight <= STRONG && rival.typeShare >= 0.55 && rival.registryShare < 0.7) return true;
  // Docs fall behind the code, so a longer list that has evidence too is hard to rule out.
  if (size > 1) return lead < (rival.weight >= STRONG ? 5 : CLEAR_LEAD);
  const isPart = size * (1 - shareIn(rival, leader)) < 0.12;
  if (isPart && (leader.weight >= STRONG || rival.place === leader.place)) return lead === 0 && size > 0.8;
  return lead < (leader.weight > STRONG ? CLEAR_LEAD : CLEAR_LEAD + 1);
}

/** With little to speak for it, a list must at least be a plain list of types. */
function canStandAlone(list: Candidate): boolean {
  const { weight, kind, isSpread, typeShare, keys } = list;
  const isRemark = (kind === "named" && !isSpread) || (isDocs(list) && keys.size < FEWEST_NAMES);
  return weight >= STRONG || (weight >= 2 && typeShare >= 0.55 && !isRemark);
}

/** Tools name other clouds in passing: for storage, for sign-in, or in a diagram. */
function isInPassing(leader: Candidate, main: Candidate): boolean {
  if (leader.place === main.place) return false;
  const size = leader.keys.size / main.keys.size;
  // Plain words are spelt like another cloud's keys by chance, but not by the dozen.
  if (!leader.namesItsCloud) return size < 3;
  return leader.weight < STRONG
    ? size < 0.25 || (!canStandAlone(leader) && leader.keys.size < FEW_KEYS)
    : leader.keys.size < FEW_KEYS && size < 0.02;
}

/** To be taken without asking, a further cloud's list must be strong, or as strong as the main cloud's. */
function isSettled(leader: Candidate, rivals: readonly Candidate[], main: Candidate): boolean {
  const isAsGood = leader.place === main.place || leader.weight >= Math.min(STRONG, main.weight);
  return isAsGood && canStandAlone(leader) && !rivals.some((rival) => contests(rival, leader));
}

/** A verdict for each cloud that has any list, the main cloud's first. */
export function verdictsOn(
  lists: readonly CloudList[],
  unreadFiles: readonly UnreadFile[],
  wanted: readonly string[],
): Verdict[] {
  const clouds = [...groupBy(lists, ({ provider }) => provider)]
    .flatMap(([provider, some]) => {
      const [leader, ...rivals] = rank(some);
      return leader ? { provider, leader, rivals } : [];
    })
    .sort(
      (a, b) =>
        Number(canStandAlone(b.leader)) - Number(canStandAlone(a.leader)) || b.leader.keys.size - a.leader.keys.size,
    );

  return clouds.map(({ provider, leader, rivals }) => {
    const unread = unreadFiles.filter((file) => file.provider === provider && file.keys >= leader.keys.size * 0.8);
    const main = clouds[0]?.leader ?? leader;
    const isTaken = unread.length === 0 && isSettled(leader, rivals, main);
    const isPassed = !wanted.includes(provider) && isInPassing(leader, main);
    return {
      provider,
      candidates: [leader, ...rivals],
      action: isPassed ? "pass" : isTaken ? "take" : "ask",
      unread,
    };
  });
}

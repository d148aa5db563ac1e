import { DiscoError } from "../../errors.js";
import { groupBy } from "../../text/order.js";
import { formatCount } from "../../text/phrases.js";
import { cloudOf, isCloudName, isCompound } from "../names.js";
import { CHOOSE, NOT_SUPPORTED } from "./account.js";
import { isMostly } from "./candidate.js";
import type { Candidate } from "./candidate.js";
import { SETTINGS_RANK } from "./titles.js";

/** This many identifiers, and more than were taken, are too many to leave out on a guess. */
const TOO_MANY_TO_DROP = 10;

export function deniedBecause({ isSupported, context: { standing } }: Candidate): string | undefined {
  if (standing === "data") return "under data sources";
  // A ticked box on a roadmap is done.
  const isDenied = isSupported === false || standing === "unsupported" || (standing === "planned" && !isSupported);
  return isDenied ? NOT_SUPPORTED : undefined;
}

/** The sure candidates, and weaker ones only where the file has nothing better. */
export function strongest(candidates: Candidate[], source: string, provider: string | undefined): Candidate[] {
  const isVariable = ({ name }: Candidate): boolean => /^[A-Z\d]+_[A-Z\d_]+$/.test(name);
  const mayShout = !isMostly(
    candidates.filter(({ strength }) => strength === "sure"),
    (own) => !isVariable(own),
  );
  const tiers = groupBy(candidates, (own) =>
    own.strength === "sure" && (own.context.rank === SETTINGS_RANK || (!mayShout && isVariable(own)))
      ? "setting"
      : own.strength,
  );
  const [sure = [], shaped = [], plain = [], settings = []] = (["sure", "shaped", "plain", "setting"] as const).map(
    (tier) => tiers.get(tier),
  );
  // Among names of no cloud, a capitalised word on a line of its own is one more.
  const words = isMostly(sure, ({ name }) => !/^\p{Lu}/u.test(name) || cloudOf(name))
    ? []
    : plain.filter(({ leftOut }) => leftOut);
  const isWanted = ({ name, context }: Candidate): boolean =>
    provider === undefined || (cloudOf(name) ?? context.cloud ?? provider) === provider;

  if (sure.some((own) => !deniedBecause(own) && isWanted(own))) {
    const taken = new Set(shaped.length > 0 ? sure.map(({ name }) => name) : []);
    const rest = shaped.filter((own) => !taken.has(own.name) && !deniedBecause(own));
    const cloudNames = rest.filter(({ name }) => isCloudName(name));
    // Headings and sentences that each bring a name are the list itself, where they outnumber the others.
    if (cloudNames.length > taken.size) return [...sure, ...cloudNames];
    if (rest.length >= TOO_MANY_TO_DROP && rest.length > taken.size) throw twoLists(source, sure, rest);
    return [...sure, ...words];
  }
  const cloudNames = [shaped, plain].map((tier) => tier.filter(({ name }) => isCloudName(name)));
  const next = [
    ...cloudNames,
    ...(sure.length === 0
      ? [shaped, settings, plain]
      : isMostly(shaped, ({ name }) => isCompound(name))
        ? [shaped]
        : []),
  ].find((tier) => tier.length > 0);
  return [...sure, ...words, ...(next ?? [])];
}

function twoLists(source: string, ...lists: Candidate[][]): DiscoError {
  const described = lists.map(
    (list) => `${formatCount(list.length)} like ${list[0]?.name ?? ""} (line ${list[0]?.line() ?? 1})`,
  );
  return new DiscoError(`${source}: ambiguous: the types could be the ${described.join(", or the ")}`, CHOOSE);
}

import { DiscoError } from "../../errors.js";
import { abridge } from "../../text/phrases.js";
import { isCloudName, isCompound } from "../names.js";
import type { Entry } from "../outline.js";
import { accountOf, CHOOSE, leftOutPhrase } from "./account.js";
import { MENTIONED } from "./candidate.js";
import type { Candidate } from "./candidate.js";
import { gather } from "./gather.js";
import { describeColumn, readTable } from "./rows.js";
import { sectionOf } from "./section.js";
import { isCalled } from "./table.js";
import type { Column, Table } from "./table.js";
import { deniedBecause, strongest } from "./strongest.js";
import { isOwnTitle } from "./titles.js";

export interface Selection {
  column?: string;
  section?: string;
  /** The provider that the names are wanted for, if there is only one. */
  provider?: string;
}

export interface Picked {
  names: Candidate[];
  /** What was left out, and why. */
  leftOut: string;
  account?: string;
  /** Whether anything in the file looks like a list of types, even if all of them were left out. */
  hasList: boolean;
}

/** The one step after every reader: it picks an outline's names, reads their marks, and says what it left out. */
export function pickNames(outline: Entry[], source: string, { column, section, provider }: Selection): Picked {
  const chosen = section === undefined ? outline : sectionOf(outline, section, source);
  const { parts, tables } = gather(chosen, { rank: section === undefined ? 0 : 2 }, column);
  const columns = tables.flatMap((table) => [...table.columns.values()]);
  if (column !== undefined && !columns.some((own) => isCalled(own, column)))
    throw noSuchColumn(source, column, columns);
  // Disco's own report lists keys that are not declared, so nothing else in it counts.
  const wanted = column ?? columns.find(({ title }) => isOwnTitle(title))?.title;

  const doubts = new Map<Candidate, DiscoError>();
  const candidates = parts.flatMap((part) => {
    if (Array.isArray(part))
      return wanted === undefined
        ? part
        : part
            .filter(({ name }) => isCloudName(name))
            .map((own): Candidate => ({ ...own, strength: "mention", leftOut: MENTIONED }));
    const { found, rivals } = readTable(part, wanted);
    const doubt = rivals && ambiguity(source, part, rivals);
    if (doubt) for (const candidate of found) doubts.set(candidate, doubt);
    return found;
  });

  const listed = new Set(strongest(candidates, source, provider));
  const [names, others]: [Candidate[], Candidate[]] = [[], []];
  for (const candidate of candidates) {
    const doubt = listed.has(candidate) && doubts.get(candidate);
    if (doubt) throw doubt;
    const leftOut = listed.has(candidate) ? deniedBecause(candidate) : passedOverBecause(candidate);
    if (leftOut) others.push({ ...candidate, leftOut });
    else if (listed.has(candidate)) names.push(candidate);
  }
  const kept = withoutDenied(names, others);
  const leftOut = leftOutPhrase(others, kept);
  const hasList = [...listed].some(({ strength, name }) => strength === "sure" || isCloudName(name));
  return { names: kept, leftOut, account: accountOf(kept, leftOut, section), hasList };
}

/** A page often lists a name twice, as in its table of contents. A mark outweighs a bare listing, unless it is a roadmap's. */
function withoutDenied(names: Candidate[], others: Candidate[]): Candidate[] {
  const denied = new Set(
    others
      .filter(({ isSupported, context }) => isSupported === false && context.standing !== "planned")
      .map(({ name }) => name),
  );
  return names.filter(
    ({ name, isSupported, context }) => !denied.has(name) || isSupported || context.standing === "supported",
  );
}

function passedOverBecause(candidate: Candidate): string | undefined {
  const { name, strength, leftOut } = candidate;
  if (strength === "shaped" && deniedBecause(candidate)) return deniedBecause(candidate);
  if (leftOut ?? strength === "junk") return leftOut ?? "with no type name";
  if (isCloudName(name)) return MENTIONED;
  return strength === "shaped" || strength === "sure" || isCompound(name) ? "in lists of something else" : undefined;
}

function ambiguity(source: string, { noun, rows }: Table, rivals: Column[]): DiscoError {
  const described = rivals
    .toSorted((a, b) => a.number - b.number)
    .map((own) => `${noun} ${own.number} (${[own.title, own.cells[0]?.text.slice(0, 60)].filter(Boolean).join(": ")})`);
  return new DiscoError(
    `${source}:${rows[0]?.entry.line() ?? 1}: ambiguous: ${described.join(" and ")} could each hold the type names`,
    CHOOSE,
  );
}

function noSuchColumn(source: string, wanted: string, columns: Column[]): DiscoError {
  const titles = abridge([...new Set(columns.map((own) => describeColumn(own, "").trim()))], 12);
  return new DiscoError(
    `${source}: it has no column "${wanted}"`,
    titles ? `Give --column one of ${titles}.` : "It has no table, so leave out --column.",
  );
}

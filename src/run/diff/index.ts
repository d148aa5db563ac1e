import { sep } from "node:path";
import type { Declarations } from "../../declared/types.js";
import { DiscoError } from "../../errors.js";
import { diffMatrices, withNothingDeclared } from "../../matrix/diff.js";
import type { CoverageDiff, PlacedRow } from "../../matrix/diff.js";
import type { Row } from "../../matrix/types.js";
import { compareText } from "../../text/order.js";
import { withAgainst } from "../match/against.js";
import { matrixOf } from "../coverage/index.js";
import type { ProviderMatch } from "../match/one.js";
import type { Observer } from "../observer.js";
import { prepare } from "../prepare.js";
import type { Run } from "../prepare.js";
import type { Settings } from "../settings.js";
import { readBase } from "./base.js";
import type { Base } from "./types.js";
import { matchBothSides } from "./both-sides.js";

/** Compares the working tree with a base. `matches` has one match for each provider, to name its source by. */
export async function runDiff(
  name: string,
  settings: Settings,
  observer: Observer,
): Promise<{ matches: ProviderMatch[]; diffs: CoverageDiff[]; files: string[] }> {
  const prepared = await prepare(settings, observer);
  const base = await readBase(name, prepared);
  const atBase = base.declarations;
  // With no manifest, a provider gets the built-in catalogue. That would hide the loss of the project's types.
  const current = prepared.declarations.filter(
    (declared) => declared.manifests.length > 0 || isReportOf(declared, base),
  );
  if (atBase.length + current.length === 0) {
    throw new DiscoError(
      `neither ${name} nor the working tree declares any types`,
      "Run `disco init`, or name your list with --types.",
    );
  }

  // Only the working tree's `against` counts, so a dropped provider's is removed.
  const dropped = atBase.filter(({ provider }) => !current.some((declared) => declared.provider === provider));
  const declarations = [...current, ...dropped.map((declared) => ({ ...declared, manifests: [] }))];
  const run = await withAgainst({ ...prepared, declarations });
  refuseOtherLists(name, base, run);
  const sides = await matchBothSides(run, atBase, current);

  const matches = [...sides.after, ...sides.before.filter((match) => !counterpart(match, sides.after))];
  matches.sort((a, b) => compareText(a.declared.provider.name, b.declared.provider.name));
  const diffs: CoverageDiff[] = [];
  for (const match of matches) {
    const [before, after] = [counterpart(match, sides.before), counterpart(match, sides.after)];
    const diff = diffMatrices(
      before ? matrixOf(before) : withNothingDeclared(matrixOf(match)),
      after ? matrixOf(after) : withNothingDeclared(matrixOf(match)),
    );
    await sides.refuseDoubtful(before ?? match, diff);
    diffs.push({ ...diff, missing: placed(diff.missing, match) });
  }
  return { matches, diffs, files: run.files };
}

/** Whether the base is a saved report of these very names. */
function isReportOf({ provider, types }: Declarations, { declarations, against }: Base): boolean {
  const saved = against && declarations.find((declared) => declared.provider === provider);
  const names = new Set(saved?.types.map(({ discoType }) => discoType));
  return saved !== undefined && types.every(({ discoType }) => names.has(discoType));
}

/** A report that was saved under `--against` has that list's names for keys, which mean nothing without the list. */
function refuseOtherLists(name: string, { declarations, against }: Base, run: Run): void {
  for (const { provider } of declarations) {
    const lists = against?.get(provider.name)?.toSorted().join(", ");
    if (!lists || lists === run.against?.get(provider.name)?.sources.toSorted().join(", ")) continue;
    throw new DiscoError(`${name} was measured against ${lists}, and this run is not`, "Give both the same --against.");
  }
}

function counterpart({ declared }: ProviderMatch, among: readonly ProviderMatch[]): ProviderMatch | undefined {
  return among.find((match) => match.declared.provider === declared.provider);
}

function placed(rows: readonly Row[], { declared }: ProviderMatch): PlacedRow[] {
  // The names of a built-in catalogue stand in no file.
  const types = new Map(declared.isExact ? [] : declared.types.map((type) => [type.discoType, type]));
  return rows.map((row) => {
    const { file, line } = types.get(row.discoType ?? "") ?? {};
    return { ...row, file: file?.replaceAll(sep, "/"), line: line?.() };
  });
}

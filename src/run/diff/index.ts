import { sep } from "node:path";
import { DiscoError } from "../../errors.js";
import { diffMatrices, withNothingDeclared } from "../../matrix/diff.js";
import type { CoverageDiff, PlacedRow } from "../../matrix/diff.js";
import type { Row } from "../../matrix/types.js";
import { compareText } from "../../text/order.js";
import { withAgainst } from "../against.js";
import { matrixOf } from "../coverage.js";
import type { ProviderMatch } from "../match-one.js";
import type { Observer } from "../observer.js";
import { prepare } from "../prepare.js";
import type { Settings } from "../settings.js";
import { declaredByProject, readBase } from "./base.js";
import { matchBothSides } from "./both-sides.js";

/** Compares the working tree with a base. `matches` has one match for each provider, to name its source by. */
export async function runDiff(
  base: string,
  settings: Settings,
  observer: Observer,
): Promise<{ matches: ProviderMatch[]; diffs: CoverageDiff[]; files: string[] }> {
  const prepared = await prepare(settings, observer);
  const { declarations: atBase, against } = await readBase(base, prepared);
  const current = declaredByProject(prepared);
  if (atBase.length + current.length === 0) {
    throw new DiscoError(
      `neither ${base} nor the working tree declares any types`,
      "Run `disco init`, or name your list with --types.",
    );
  }

  // Both sides are measured against the working tree's lists, so a dropped provider's manifests have no say.
  const dropped = atBase.filter(({ provider }) => !current.some((declared) => declared.provider === provider));
  const declarations = [...current, ...dropped.map((declared) => ({ ...declared, manifests: [] }))];
  const run = await withAgainst({ ...prepared, declarations });
  for (const { provider } of atBase) {
    // Such a report's keys are the list's, and mean nothing without it.
    const lists = against?.get(provider.name)?.toSorted().join(", ");
    if (lists && lists !== run.against?.get(provider.name)?.sources.toSorted().join(", ")) {
      throw new DiscoError(
        `${base} was measured against ${lists}, and this run is not`,
        "Give both the same --against.",
      );
    }
  }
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
    await sides.refuseDoubtful(match, diff.missing);
    diffs.push({ ...diff, missing: placed(diff.missing, match) });
  }
  return { matches, diffs, files: run.files };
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

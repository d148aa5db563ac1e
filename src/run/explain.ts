import { withListExplained } from "../against/explain.js";
import { placedAt } from "../declared/placed.js";
import type { SeenName } from "../declared/context.js";
import { cloudOf } from "../lists/names.js";
import { DiscoError } from "../errors.js";
import { explain, nearestKeys } from "../suggest/explain.js";
import type { Explanation } from "../suggest/explain.js";
import { nearest } from "../text/nearest.js";
import { withAgainst } from "./match/against.js";
import { findingsOf } from "./findings.js";
import type { Observer } from "./observer.js";
import type { Settings } from "./settings.js";
import { prepare } from "./prepare.js";
import { matchAll } from "./match/all.js";

/** For a name that a list holds and does not declare. */
function leftOutExplanation(seen: SeenName[]): Explanation[] {
  if (!seen[0] || seen.some(({ isDeclared }) => isDeclared)) return [];
  const places = seen.map(
    ({ file, line, reason }) => `${placedAt(file, line).where()}, by the rule ${reason.id}: ${reason.why}`,
  );
  return [
    {
      name: seen[0].name,
      facts: [
        ["declared", ["no"]],
        ["left out", [...new Set(places)]],
      ],
    },
  ];
}

export async function runExplain(name: string, settings: Settings, observer: Observer): Promise<Explanation[]> {
  const seen: SeenName[] = [];
  const see = (names: SeenName[]): unknown =>
    seen.push(...names.filter((other) => other.name.toLowerCase() === name.toLowerCase()));
  const run = await withAgainst(await prepare({ ...settings, see }, observer));
  // The providers that a name may belong to, so that the other clouds need not be fetched.
  const concerned = run.declarations.filter(
    ({ provider, types }) =>
      provider.name === cloudOf(name) || types.some(({ discoType }) => discoType.toLowerCase() === name.toLowerCase()),
  );
  const matches = await matchAll(
    { ...run, declarations: concerned.length > 0 ? concerned : run.declarations },
    { gate: false, details: true },
  );
  const known = await Promise.all(
    matches.map(async (matched) => {
      const rows = matched.against?.registryRows ?? matched.rows;
      return { matched, declared: matched.declared, findings: await findingsOf({ ...matched, rows }) };
    }),
  );

  const explanations = known.flatMap(({ matched, declared, findings }) =>
    withListExplained(name, matched, explain(name, declared, findings)),
  );
  explanations.unshift(...leftOutExplanation(seen));
  if (explanations.length > 0) return explanations;

  const names = known.flatMap(({ declared, findings }) => [
    ...declared.types.map(({ discoType }) => discoType),
    ...findings.reachable.map(({ key }) => key),
  ]);
  const byWords = known.flatMap(({ declared, findings }) => nearestKeys(name, declared, findings).slice(0, 1));
  const near = new Set([...nearest(name, names, 3), ...byWords]);
  throw new DiscoError(
    `"${name}" is neither a declared type nor an upstream key`,
    `The nearest names are ${[...near].join(", ")}.`,
  );
}

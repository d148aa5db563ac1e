import { cloudOf } from "../readers/names.js";
import { DiscoError } from "../errors.js";
import { explain, nearestKeys } from "../suggest/explain.js";
import type { Explanation } from "../suggest/explain.js";
import { nearest } from "../text/nearest.js";
import { findingsOf } from "./findings.js";
import type { Observer, RunOptions } from "./options.js";
import { prepare } from "./prepare.js";
import { surveyAll } from "./survey.js";

export async function runExplain(name: string, options: RunOptions, observer: Observer): Promise<Explanation[]> {
  const run = await prepare(options, observer);
  // One name rarely needs three clouds read.
  const concerned = run.plans.filter(
    ({ provider, types }) =>
      provider.name === cloudOf(name) || types.some(({ discoType }) => discoType.toLowerCase() === name.toLowerCase()),
  );
  const surveys = await surveyAll({ ...run, plans: concerned.length > 0 ? concerned : run.plans }, { gate: false });
  const known = await Promise.all(
    surveys.map(async (survey) => ({ plan: survey.plan, findings: await findingsOf(survey) })),
  );

  const explanations = known.flatMap(({ plan, findings }) => explain(name, plan, findings));
  if (explanations.length > 0) return explanations;

  const names = known.flatMap(({ plan, findings }) => [
    ...plan.types.map(({ discoType }) => discoType),
    ...findings.reachable.map(({ key }) => key),
  ]);
  const byWords = known.flatMap(({ plan, findings }) => nearestKeys(name, plan, findings).slice(0, 1));
  const near = new Set([...nearest(name, names, 3), ...byWords]);
  throw new DiscoError(
    `"${name}" is neither a declared type nor an upstream key`,
    `The nearest names are ${[...near].join(", ")}.`,
  );
}

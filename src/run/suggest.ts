import type { Plan } from "../declared/types.js";
import { hasAlias } from "../matrix/build.js";
import { suggest } from "../suggest/suggest.js";
import type { Suggestion } from "../suggest/suggest.js";
import { findingsOf } from "./findings.js";
import type { Observer, RunOptions } from "./options.js";
import { prepare } from "./prepare.js";
import type { Run } from "./prepare.js";
import { surveyAll } from "./survey.js";
import type { Survey } from "./survey.js";

/** `willWrite`: the suggestions will be stored, so they must not rest on a fallback or on the cache. */
export async function runSuggest(
  options: RunOptions,
  willWrite: boolean,
  observer: Observer,
): Promise<{ run: Run; surveys: Survey[]; suggestions: Suggestion[] }> {
  const run = await prepare(options, observer);
  const surveys = await surveyAll(run, { gate: willWrite, expectsMisses: true });
  const suggestions = await Promise.all(
    surveys.map((survey) => (willWrite ? settled(run, survey) : suggestFor(survey))),
  );
  return { run, surveys, suggestions: suggestions.flat() };
}

async function suggestFor(survey: Survey): Promise<Suggestion[]> {
  const findings = await findingsOf(survey);
  return suggest(survey.plan, findings, findings.source);
}

/**
 * Each new alias is evidence about the names that are left, so those are weighed again until none becomes sure.
 * Otherwise a second `--write` would find more to add.
 */
async function settled(run: Run, survey: Survey): Promise<Suggestion[]> {
  const { plan, listing } = survey;
  const suggestions = await suggestFor(survey);
  const written = new Map(
    suggestions
      .filter(({ confidence, discoType }) => confidence === "high" && !hasAlias(plan.aliases, discoType))
      .map(({ discoType, upstreamKey = "" }) => [discoType, upstreamKey]),
  );
  if (written.size === 0) return suggestions;

  const mended: Plan = { ...plan, aliases: { ...plan.aliases, ...Object.fromEntries(written) } };
  // An alias may widen the scope. Any other list need not be fetched again.
  const saved = plan.provider.scoped ? run.saved : new Map([[plan.provider.name, listing]]);
  const next: Run = { ...run, plans: [mended], saved, observer: { log: run.observer.log, notify: () => undefined } };
  const surveys = await surveyAll(next, { gate: true, expectsMisses: true });
  const later = (await Promise.all(surveys.map((again) => settled(next, again)))).flat();
  const laterByType = new Map(later.map((suggestion) => [suggestion.discoType, suggestion]));
  return suggestions.map((own) => (written.has(own.discoType) ? own : (laterByType.get(own.discoType) ?? own)));
}

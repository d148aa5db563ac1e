import { suggest } from "../suggest/suggest.js";
import type { Suggestion } from "../suggest/suggest.js";
import { describeSource } from "../upstream/listing.js";
import { findingsOf } from "./findings.js";
import type { Observer, RunOptions } from "./options.js";
import { prepare } from "./prepare.js";
import type { Run } from "./prepare.js";
import { surveyAll } from "./survey.js";
import type { Survey } from "./survey.js";

/** `gate`: the suggestions will be stored, so they must not rest on a fallback or on the cache. */
export async function runSuggest(
  options: RunOptions,
  gate: boolean,
  observer: Observer,
): Promise<{ run: Run; surveys: Survey[]; suggestions: Suggestion[] }> {
  const run = await prepare(options, observer);
  const surveys = await surveyAll(run, { gate });
  const suggestions = await Promise.all(
    surveys.map(async (survey) => suggest(survey.plan, await findingsOf(survey), describeSource(survey.listing))),
  );
  return { run, surveys, suggestions: suggestions.flat() };
}

import { keepServices } from "../matrix/filter.js";
import { failedGates } from "../matrix/gates.js";
import type { Gates } from "../matrix/gates.js";
import { ignoreMatcher } from "../matrix/ignore.js";
import type { Matrix, Row } from "../matrix/types.js";
import { groupBy } from "../text/order.js";
import { describeOrigin, sourceOf } from "../upstream/listing.js";
import { servicesFrom } from "./options.js";
import type { Observer, RunOptions } from "./options.js";
import { prepare } from "./prepare.js";
import { checkServices } from "./services.js";
import { surveyAll } from "./survey.js";
import type { Survey } from "./survey.js";

export interface CoverageOptions extends RunOptions {
  /** Read as a gate does: never from the cache, never from a fallback, and no doubt about a partly read API. */
  gate?: boolean;
  /** Receives what the command would print on stderr. */
  onNotice?: (message: string) => void;
}

/** All that `disco coverage` does before it renders. Rejects, and never gives an empty upstream, if a fetch fails. */
export async function coverage(options: CoverageOptions = {}): Promise<Matrix[]> {
  return (await runCoverage(options, { notify: (message) => options.onNotice?.(message) })).matrices;
}

export async function runCoverage(
  options: CoverageOptions & Gates,
  observer: Observer,
): Promise<{ surveys: Survey[]; matrices: Matrix[]; failures: string[] }> {
  const run = await prepare(options, observer);
  const gate = Boolean(options.gate || options.checkStrict) || options.minCoverage !== undefined;
  const surveys = await surveyAll(run, { gate });
  const services = servicesFrom(options);
  await checkServices(services, surveys);

  const whole = surveys.map((survey) => ({ survey, matrix: matrixOf(survey) }));
  return {
    surveys,
    matrices: whole.map(({ survey, matrix }) =>
      services.length > 0 ? keepServices(matrix, services, keyServiceIn(survey)) : matrix,
    ),
    failures: gate
      ? failedGates(
          whole.map(({ matrix }) => matrix),
          run.unplaced.length,
          options,
        )
      : [],
  };
}

function keyServiceIn({ listing, plan }: Survey): (row: Row) => string {
  const listed = new Map(listing.types.map(({ key, service }) => [key, service]));
  return ({ upstreamKey = "" }) => listed.get(upstreamKey) ?? plan.provider.serviceOf?.(upstreamKey) ?? "";
}

function matrixOf({ plan, listing, rows, beyondScope }: Survey): Matrix {
  const matrix = { provider: plan.provider.name, rows, source: sourceOf(listing), origin: describeOrigin(listing) };
  if (beyondScope.length === 0) return matrix;
  const ruleFor = ignoreMatcher(plan.ignore);
  const services = groupBy(
    beyondScope.filter(({ key }) => !ruleFor(key)),
    ({ service }) => service,
  );
  return { ...matrix, beyondScope: [...services].map(([service, types]) => ({ service, types: types.length })) };
}

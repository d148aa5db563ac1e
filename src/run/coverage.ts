import { lackedFacts } from "../matrix/facts.js";
import { keepServices } from "../matrix/filter.js";
import { failedGates } from "../matrix/gates.js";
import type { Gates } from "../matrix/gates.js";
import { ignoreMatcher } from "../matrix/ignore.js";
import type { Matrix, Row, UpstreamType } from "../matrix/types.js";
import { groupBy } from "../text/order.js";
import { describeOrigin, sourceOf } from "../upstream/listing.js";
import { caveatsOf } from "./caveats.js";
import type { Observer } from "./observer.js";
import type { Settings } from "./settings.js";
import { prepare } from "./prepare.js";
import { checkServices } from "./services.js";
import { matchAll } from "./match-all.js";
import type { ProviderMatch } from "./match-one.js";

export async function runCoverage(
  settings: Settings,
  options: Gates & { gate?: boolean; details?: boolean },
  observer: Observer,
): Promise<{ matches: ProviderMatch[]; matrices: Matrix[]; failures: string[]; files: string[] }> {
  const run = await prepare(settings, observer);
  const needsPercentage = Boolean(options.gate) || options.minCoverage !== undefined;
  const gate = needsPercentage || Boolean(options.checkStrict);
  const matches = await matchAll(run, { gate, needsPercentage, details: options.details });
  const { services } = settings;
  await checkServices(services, matches);
  for (const notice of matches.flatMap(caveatsOf)) observer.notify(notice);

  const whole = matches.map((matched) => ({ matched, matrix: matrixOf(matched) }));
  return {
    matches,
    files: run.files,
    matrices: whole.map(({ matched, matrix }) =>
      services.length > 0 ? keepServices(matrix, services, keyServiceIn(matched)) : matrix,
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

function keyServiceIn({ listing, declared }: ProviderMatch): (row: Row) => string {
  const listed = new Map(listing.types.map(({ key, service }) => [key, service]));
  return ({ upstreamKey = "" }) => listed.get(upstreamKey) ?? declared.provider.serviceOf?.(upstreamKey) ?? "";
}

function foreignTo(own: ReadonlySet<string>, lists: readonly UpstreamType[][]): string[] {
  const services = new Set<string>();
  for (const types of lists) types.forEach(({ service }) => services.add(service));
  return [...services].filter((service) => !own.has(service)).sort();
}

export function matrixOf({ declared, listing, rows, beyondScope, ownServices }: ProviderMatch): Matrix {
  const { provider, only } = declared;
  const narrowed = {
    ...(only.length > 0 && { only }),
    ...(ownServices && declared.scope === "cloud" && { scope: declared.scope }),
  };
  const matrix: Matrix = {
    ...{ provider: provider.name, rows, source: sourceOf(listing), origin: describeOrigin(listing) },
    ...(Object.keys(narrowed).length > 0 && { narrowed }),
    ...(ownServices && { foreignServices: foreignTo(ownServices, [listing.types, beyondScope]) }),
    ...(!declared.isExact && { hasOwnTypes: true }),
  };
  if (beyondScope.length === 0) return matrix;
  const ruleFor = ignoreMatcher(declared.ignore);
  const services = groupBy(
    beyondScope.filter(({ key, facts }) => !ruleFor(key) && !lackedFacts(facts, only)),
    ({ service }) => service,
  );
  return { ...matrix, beyondScope: [...services].map(([service, types]) => ({ service, types: types.length })) };
}

import type { Declarations } from "../../declared/types.js";
import { lackedFacts } from "../../matrix/facts.js";
import { keepServices } from "../../matrix/filter.js";
import { failedCoverageGate, failedStrictGate } from "../../matrix/gates.js";
import type { Gates } from "../../matrix/gates.js";
import { ignoreMatcher } from "../../matrix/ignore.js";
import type { Matrix, Row, UpstreamType } from "../../matrix/types.js";
import { groupBy } from "../../text/order.js";
import { describeOrigin, sourceOf } from "../../upstream/listing.js";
import { withAgainst } from "../match/against.js";
import { caveatsOf } from "./caveats.js";
import type { Observer } from "../observer.js";
import type { Settings } from "../settings.js";
import { prepare } from "../prepare.js";
import { checkServices } from "./services.js";
import { matchAll } from "../match/all.js";
import type { ProviderMatch } from "../match/one.js";

export async function runCoverage(
  settings: Settings,
  options: Gates & { gate?: boolean; details?: boolean },
  observer: Observer,
): Promise<{ matches: ProviderMatch[]; matrices: Matrix[]; failures: string[]; files: string[] }> {
  const run = await withAgainst(await prepare(settings, observer));
  const { checkStrict, minCoverage, details } = options;
  const needsPercentage = Boolean(options.gate) || minCoverage !== undefined;
  const gate = needsPercentage || Boolean(checkStrict);

  // `--against` asks about the clouds in its list. The others are read only so that their drift cannot pass a gate.
  const isAsked = ({ provider }: Declarations): boolean =>
    settings.against.length === 0 || run.against?.has(provider.name) === true;
  const others = run.declarations.filter((declared) => !isAsked(declared) && !declared.isExact);
  for (const { provider } of others) observer.notify(`${provider.name}: not shown, as --against has none of its types`);
  const declarations = [...run.declarations.filter(isAsked), ...(checkStrict ? others : [])];
  const everyMatch = await matchAll({ ...run, declarations }, { gate, needsPercentage, details });
  const matches = everyMatch.filter(({ declared }) => isAsked(declared));

  const { services } = settings;
  await checkServices(services, matches);
  for (const notice of matches.flatMap(caveatsOf)) observer.notify(notice);

  const whole = matches.map((matched) => ({ matched, matrix: matrixOf(matched) }));
  const failures = [
    ...(checkStrict ? failedStrictGate(everyMatch.map(matrixOf), run.unplaced.length) : []),
    ...whole.flatMap(({ matrix }) => (minCoverage === undefined ? [] : failedCoverageGate(matrix, minCoverage))),
  ];
  const matrices = whole.map(({ matched, matrix }) =>
    services.length > 0 ? keepServices(matrix, services, keyServiceIn(matched)) : matrix,
  );
  return { matches, matrices, failures, files: run.files };
}

function keyServiceIn({ listing, declared }: ProviderMatch): (row: Row) => string {
  const listed = new Map(listing.types.map(({ key, service }) => [key, service]));
  return ({ upstreamKey = "" }) => listed.get(upstreamKey) ?? declared.provider.serviceOf?.(upstreamKey) ?? "";
}

function servicesOutside(ownServices: ReadonlySet<string>, lists: readonly UpstreamType[][]): string[] {
  const services = new Set<string>();
  for (const types of lists) types.forEach(({ service }) => services.add(service));
  return [...services].filter((service) => !ownServices.has(service)).sort();
}

export function matrixOf({ declared, listing, rows, against, ...scoped }: ProviderMatch): Matrix {
  const { provider, only } = declared;
  // Against a list, `--scope` has no effect on the percentage.
  const { beyondScope, ownServices } = against ? { beyondScope: [], ownServices: undefined } : scoped;
  const narrowed = {
    ...(only.length > 0 && { only }),
    ...(ownServices && declared.scope === "cloud" && { scope: declared.scope }),
  };
  const matrix: Matrix = {
    ...{ provider: provider.name, rows, source: sourceOf(listing), origin: describeOrigin(listing) },
    ...(Object.keys(narrowed).length > 0 && { narrowed }),
    ...(against && { against: against.list.sources }),
    ...(ownServices && { foreignServices: servicesOutside(ownServices, [listing.types, beyondScope]) }),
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

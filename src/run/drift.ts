import type { Declarations } from "../declared/types.js";
import { difference, sourcesAlike } from "../drift/alike.js";
import { compareLists } from "../drift/compare.js";
import { nextStored, returnedServices, withEarlierKeys } from "../drift/store.js";
import type { Drift } from "../drift/types.js";
import { DiscoError } from "../errors.js";
import type { Change } from "../files/change.js";
import type { StoredList } from "../matrix/stored-list.js";
import { sortedUnique } from "../text/order.js";
import { fromStored } from "../upstream/listing.js";
import type { ListRequest } from "../upstream/request.js";
import { readSnapshot, snapshotChange } from "../snapshot/file.js";
import type { Snapshot } from "../snapshot/format.js";
import type { Observer } from "./observer.js";
import type { Settings } from "./settings.js";
import { prepare } from "./prepare.js";
import { checkServices } from "./services.js";
import { matchAll } from "./match-all.js";
import type { ProviderMatch } from "./match-all.js";

export interface DriftRun {
  matches: ProviderMatch[];
  drifts: Drift[];
  /** Stores today's lists in the baseline. */
  update: Change;
}

export interface DriftOptions {
  /** Milliseconds, in place of the config's. */
  grace?: number;
  /** The caller will store `update`. Only then can a grace start. */
  willUpdate?: boolean;
}

export async function runDrift(
  path: string,
  settings: Settings,
  observer: Observer,
  options: DriftOptions = {},
): Promise<DriftRun> {
  const baseline = await readSnapshot(path);
  if (!baseline)
    throw new DiscoError(`there is no baseline at ${path}`, `Make one with \`disco snapshot --out ${path}\`.`);
  const run = await prepare(settings, observer, [...baseline.keys()]);

  const recordOf = ({ provider }: Declarations): StoredList => {
    const stored = baseline.get(provider.name);
    if (stored) return stored;
    const hint = `Add it with \`disco snapshot --provider ${provider.name} --out ${path}\`, or leave it out with --provider.`;
    throw new DiscoError(`${path} has no list for ${provider.name}`, hint);
  };
  // Refuses a contradiction before anything is fetched.
  for (const declared of run.declarations) checkFlags(declared, recordOf(declared), settings);

  const matches = await matchAll(run, {
    gate: true,
    pin: (request, declared) => pinTo(recordOf(declared), request, settings),
  });
  await checkServices(settings.services, matches);

  const night = {
    today: settings.today,
    grace: options.grace ?? run.grace ?? 0,
    isStored: options.willUpdate ?? false,
  };
  const lists: Snapshot = new Map();
  const drifts = matches.map(({ declared, listing }) => {
    const { provider } = declared;
    const stored = recordOf(declared);
    const before = fromStored(stored, provider);
    const unlike = difference(provider, before, listing);
    if (unlike) throw contradiction(provider.name, unlike);

    const now = withEarlierKeys(listing, before);
    const { drift, gone } = compareLists(declared, before, now, night);
    // A mark that outlived its outage would hide the API's next real addition.
    const isOutdated = returnedServices(before, now).size > 0;
    lists.set(provider.name, nextStored(provider, stored, { ...now, gone }, settings.today, isOutdated));
    return drift;
  });
  return { matches, drifts, update: snapshotChange(path, baseline, lists) };
}

function contradiction(provider: string, cause: string): DiscoError {
  const hint = "Leave out the flag or variable that contradicts the baseline, or make a new one with `disco snapshot`.";
  return new DiscoError(`${provider}: unlike lists cannot be compared: ${cause}`, hint);
}

function checkFlags({ provider }: Declarations, stored: StoredList, settings: Settings): void {
  if (settings.upstream !== undefined) return;
  if (stored.source === "file") {
    throw new DiscoError(`${provider.name}: the baseline was made from a file`, "Pass today's list with --upstream.");
  }
  const source = settings.source ?? "auto";
  if (source !== "auto" && !sourcesAlike(provider, source, stored.source)) {
    throw contradiction(provider.name, `the baseline's source is ${stored.source}, and the flags ask for ${source}`);
  }
  const regions = sortedUnique(settings.regions?.map((region) => region.toLowerCase()) ?? []).join();
  if (regions && stored.regions && regions !== stored.regions.toSorted().join()) {
    throw contradiction(
      provider.name,
      `the baseline's regions are ${stored.regions.join()}, and --region asks for ${regions}`,
    );
  }
  if (settings.scope === "all" && Array.isArray(stored.scope)) {
    throw contradiction(provider.name, "the baseline has a narrower scope than --scope all");
  }
}

/** Reads what the baseline records, and the services that have since been declared as well. */
function pinTo(stored: StoredList, request: ListRequest, settings: Settings): ListRequest {
  const { scope } = request;
  const isWhole = !Array.isArray(stored.scope) || scope?.services === "all";
  return {
    ...request,
    source: stored.source === "file" ? "auto" : stored.source,
    regions: stored.regions,
    subscription: settings.subscription ?? stored.subscription ?? "",
    scope: scope && { ...scope, services: isWhole ? "all" : [stored.scope ?? [], scope.services].flat() },
  };
}

import type { Declarations } from "../declared/types.js";
import type { ListRequest, Scope } from "../upstream/request.js";
import type { Reach } from "../upstream/scope.js";
import { listFrom, servicesFrom, sourceFrom, timeoutFrom } from "./options.js";
import type { RunOptions } from "./options.js";
import type { Run } from "./prepare.js";

export function regionsFrom(options: RunOptions): string[] | undefined {
  const regions = listFrom(options.region, options.regions);
  return regions.length > 0 ? regions : undefined;
}

function scopeOf({ servicesOf, guesses }: Reach, options: RunOptions): Scope {
  const reached = new Set([...servicesOf.values()].flat());
  return {
    reached,
    services: options.allServices ? "all" : [...reached].filter((service) => !guesses.has(service)),
    guesses: [...guesses, ...servicesFrom(options)],
  };
}

/** What to read for a provider: flags win over its manifests. */
export function requestFor(
  { options, observer }: Run,
  declared: Declarations,
  reach: Reach | undefined,
  gate: boolean,
): ListRequest {
  const { name } = declared.provider;
  const { log } = observer;
  return {
    source: sourceFrom(options) ?? declared.manifests.findLast(({ source }) => source)?.source ?? "auto",
    regions: regionsFrom(options) ?? declared.manifests.findLast(({ regions }) => regions)?.regions,
    profile: options.profile,
    subscription: options.subscription,
    scope: reach && scopeOf(reach, options),
    gate,
    refresh: options.refresh ?? false,
    timeout: timeoutFrom(options),
    signal: options.signal,
    notify: (message) => observer.notify(`${name}: ${message}`),
    log: log && ((line) => log(name, line)),
  };
}

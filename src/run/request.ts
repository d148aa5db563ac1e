import type { Declarations } from "../declared/types.js";
import type { ListRequest, Scope } from "../upstream/request.js";
import type { Reach } from "../upstream/scope.js";
import type { Settings } from "./settings.js";
import type { Run } from "./prepare.js";

function scopeOf({ servicesOf, guesses }: Reach, declared: Declarations, settings: Settings): Scope {
  const reached = new Set([...servicesOf.values()].flat());
  return {
    reached,
    services: declared.scope === "all" ? "all" : [...reached].filter((service) => !guesses.has(service)),
    guesses: [...guesses, ...settings.services],
  };
}

/** What to read for a provider: flags win over its manifests. */
export function requestFor(
  { settings, observer }: Run,
  declared: Declarations,
  reach: Reach | undefined,
  gate: boolean,
): ListRequest {
  const { name } = declared.provider;
  const { log } = observer;
  return {
    source: settings.source ?? declared.manifests.findLast(({ source }) => source)?.source ?? "auto",
    regions: settings.regions ?? declared.manifests.findLast(({ regions }) => regions)?.regions,
    profile: settings.profile,
    subscription: settings.subscription,
    scope: reach && scopeOf(reach, declared, settings),
    gate,
    refresh: settings.refresh,
    timeout: settings.timeout,
    signal: settings.signal,
    notify: (message) => observer.notify(`${name}: ${message}`),
    log: log && ((line) => log(name, line)),
  };
}

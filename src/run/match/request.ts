import type { Declarations } from "../../declared/types.js";
import type { ListRequest } from "../../upstream/request.js";
import type { Scope } from "../../upstream/scope.js";
import type { Run } from "../prepare.js";

/** What to read for a provider: flags win over its manifests. */
export function requestFor(
  { settings, observer }: Run,
  declared: Declarations,
  scope: Scope | undefined,
  gate: boolean,
): ListRequest {
  const { name } = declared.provider;
  const { log } = observer;
  return {
    source: settings.source ?? declared.manifests.findLast(({ source }) => source)?.source ?? "auto",
    regions: settings.regions ?? declared.manifests.findLast(({ regions }) => regions)?.regions,
    profile: settings.profile,
    subscription: settings.subscription,
    scope,
    gate,
    refresh: settings.refresh,
    timeout: settings.timeout,
    signal: settings.signal,
    memory: settings.memory,
    notify: (message) => observer.notify(`${name}: ${message}`),
    log: log && ((line) => log(name, line)),
  };
}

import type { StoredList } from "../../matrix/stored-list.js";
import { shellFlags } from "../../text/shell.js";
import type { Settings } from "../settings.js";

/**
 * The command, for a hint, that stores what this run reads. `disco snapshot` goes by its flags alone, so whatever this
 * run's flags leave open is taken from `stored`, the list that it would replace.
 */
export function snapshotCommand(path: string, settings: Settings, stored?: StoredList): string {
  const { upstream, source = "auto" } = settings;
  const registry = {
    source: source === "auto" ? stored?.source : source,
    region: (settings.regions ?? stored?.regions)?.join(),
    profile: settings.profile,
    subscription: settings.subscription ?? stored?.subscription,
  };
  const values = {
    provider: settings.providers.join() || undefined,
    ...(upstream === undefined ? registry : { upstream }),
    scope: stored?.scope === "all" ? "all" : settings.scope,
    services: settings.services.join() || undefined,
    config: settings.config,
    types: settings.types,
    column: settings.column,
    section: settings.section,
    pattern: settings.pattern,
    out: path,
  };
  return ["disco snapshot", ...shellFlags(values)].join(" ");
}

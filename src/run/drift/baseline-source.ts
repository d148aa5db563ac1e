import type { Declarations } from "../../declared/types.js";
import { isSameRegistry } from "../../drift/comparable.js";
import { DiscoError } from "../../errors.js";
import type { StoredList } from "../../matrix/stored-list.js";
import { sortedUnique } from "../../text/order.js";
import type { ListRequest } from "../../upstream/request.js";
import type { Settings } from "../settings.js";

export function contradiction(provider: string, cause: string): DiscoError {
  const hint = "Leave out the flag or variable that contradicts the baseline, or make a new one with `disco snapshot`.";
  return new DiscoError(`${provider}: unlike lists cannot be compared: ${cause}`, hint);
}

/** Refuses flags that ask for another list than the baseline's. */
export function checkFlags({ provider }: Declarations, stored: StoredList, settings: Settings): void {
  if (settings.upstream !== undefined) return;
  if (stored.source === "file") {
    throw new DiscoError(`${provider.name}: the baseline was made from a file`, "Pass today's list with --upstream.");
  }
  const source = settings.source ?? "auto";
  if (source !== "auto" && !isSameRegistry(provider, source, stored.source)) {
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
export function requestAsStored(stored: StoredList, request: ListRequest, settings: Settings): ListRequest {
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

/** The command that stores the same list anew. `disco snapshot` goes by its flags, and not by the file that it replaces. */
export function snapshotCommand(
  provider: string,
  { source, regions, subscription, scope }: StoredList,
  path: string,
): string {
  const flags = [
    `--provider ${provider}`,
    source === "file" ? "--upstream FILE" : `--source ${source}`,
    regions && `--region ${regions.join()}`,
    subscription && `--subscription ${subscription}`,
    scope === "all" && "--scope all",
    `--out ${path}`,
  ];
  return `disco snapshot ${flags.filter(Boolean).join(" ")}`;
}

import { isSameRegistry } from "../../drift/comparable.js";
import type { Provider } from "../../matrix/provider.js";
import type { StoredList } from "../../matrix/stored-list.js";
import { sortedUnique } from "../../text/order.js";
import type { ListRequest } from "../../upstream/request.js";
import type { Settings } from "../settings.js";

/** How the flags ask for another list than the baseline's, if they do. */
export function conflictingFlag(provider: Provider, stored: StoredList, settings: Settings): string | undefined {
  const source = settings.source ?? "auto";
  if (source !== "auto" && !isSameRegistry(provider, source, stored.source)) {
    return `the baseline's source is ${stored.source}, and the flags ask for ${source}`;
  }
  const regions = sortedUnique(settings.regions?.map((region) => region.toLowerCase()) ?? []).join();
  if (regions && stored.regions && regions !== stored.regions.toSorted().join()) {
    return `the baseline's regions are ${stored.regions.join()}, and --region asks for ${regions}`;
  }
  const isNarrower = settings.scope === "all" && Array.isArray(stored.scope);
  return isNarrower ? "the baseline has a narrower scope than --scope all" : undefined;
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

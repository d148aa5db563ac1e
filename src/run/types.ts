import { loadManifests } from "../declared/load.js";
import type { SeenName } from "../declared/context.js";
import type { ExactEntry } from "../declared/types.js";
import { DiscoError } from "../errors.js";
import type { Notify } from "../errors.js";
import { cloudOf } from "../lists/names.js";
import { WRITTEN } from "../lists/reasons.js";
import { groupBy } from "../text/order.js";
import type { Settings } from "./settings.js";

export interface TypesReport {
  /** `cloud` is the provider that has the name, or that its form suggests. */
  names: SeenName[];
  /** What would read the same names with no guessing. */
  entries: ExactEntry[];
  /** A list declared nothing. What it held is still worth showing. */
  failure?: DiscoError;
}

/** Reads the user's lists and no registry. */
export async function runTypes(settings: Settings, notify: Notify): Promise<TypesReport> {
  const lists: SeenName[][] = [];
  const entries: ExactEntry[] = [];
  const see = (names: SeenName[], exact: ExactEntry[]): void => {
    lists.push(names);
    entries.push(...exact);
  };
  let loaded;
  try {
    loaded = await loadManifests({ ...settings, see, allowsNoCloud: true }, notify);
  } catch (error) {
    if (!(error instanceof DiscoError) || lists.flat().length === 0) throw error;
    return { names: lists.flat(), entries: [], failure: error };
  }

  const manifests = loaded.manifests.filter(({ argument }) => settings.types.length === 0 || argument);
  const types = manifests.flatMap(({ provider, types = [] }) => types.map((type) => ({ ...type, provider })));
  const byName = groupBy(types, ({ discoType }) => discoType);
  const unplaced = new Set(loaded.unplaced);
  const listed = lists.flat().map((seen): SeenName => {
    const cloud = cloudOf(seen.name) ?? seen.cloud;
    const providers = byName.get(seen.name)?.map(({ provider }) => provider);
    if (!seen.isDeclared || unplaced.has(seen.name)) return { ...seen, cloud };
    if (providers) return { ...seen, cloud: providers.includes(cloud) ? cloud : providers[0] };
    return { ...seen, cloud, isDeclared: false, reason: WRITTEN["other-cloud"] };
  });
  const inLists = new Set(listed.map(({ name, file }) => JSON.stringify([name, file])));
  const written = types
    .filter(({ discoType, file }) => !inLists.has(JSON.stringify([discoType, file])))
    .map(({ discoType: name, provider: cloud, file = "", line = () => undefined }) => ({
      name,
      cloud,
      file,
      line,
      isDeclared: true,
      reason: WRITTEN.manifest,
    }));
  if (listed.length + written.length === 0)
    throw new DiscoError("no types are declared here", "Pass a list with --types, or run `disco init` to find one.");

  // Several providers may list one file, and so see each of its names.
  const once = new Map(
    [...listed, ...written].map((seen) => [
      JSON.stringify([seen.name, seen.cloud, seen.file, seen.line(), seen.isDeclared]),
      seen,
    ]),
  );
  const wanted = settings.providers.length > 0 ? loaded.chosen : undefined;
  const names = [...once.values()].filter(({ cloud }) => !wanted || !cloud || wanted.includes(cloud));
  return { names, entries };
}

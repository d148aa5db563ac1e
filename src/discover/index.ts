import { all } from "../matrix/registry.js";
import { verdictsOn } from "./choice/verdict.js";
import type { Verdict } from "./choice/verdict.js";
import { closestCloud } from "./clouds.js";
import { dictionaryOf } from "./dictionary.js";
import { searchProject } from "./search.js";
import type { Search } from "./search.js";
import type { OnProgress } from "./types.js";

export { BASELINE } from "./project/files.js";
export { readQuietly } from "./read-quietly.js";
export { sampleOf } from "./sample.js";
export type { Candidate } from "./types.js";
export type { OnProgress, Verdict };

/** Looks for the lists of types under the working folder. A `wanted` cloud is never passed over. */
export async function discover(
  wanted: readonly string[],
  onProgress: OnProgress,
): Promise<Search & { verdicts: Verdict[] }> {
  const search = await searchProject(onProgress);
  return { ...search, verdicts: verdictsOn(search.lists, search.unread, wanted) };
}

/** The provider whose keys these names are most like, if one clearly is. */
export async function cloudSpeltLike(names: readonly string[]): Promise<string | undefined> {
  return closestCloud(names, await Promise.all(all().map(dictionaryOf)))?.provider.name;
}

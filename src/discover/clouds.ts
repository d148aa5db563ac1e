import { cloudIn, cloudOf } from "../lists/names.js";
import { groupBy } from "../text/order.js";
import type { Dictionary } from "./dictionary.js";
import { isTemplate, memoizeWords } from "./project/text.js";
import type { CloudList, FoundList } from "./types.js";

const MOST_FOREIGN = 0.03;
const CLEAR_LEAD = 1.2;
const [cloudOfName, cloudOfFolder] = [memoizeWords(cloudOf), memoizeWords(cloudIn)];

function measured(list: FoundList, names: string[], dictionary: Dictionary, namesItsCloud = true): CloudList {
  const distinctNames = [...new Map(names.map((name) => [name.toLowerCase(), name])).values()];
  const keys = distinctNames.flatMap((name) => dictionary.keyOf(name) ?? []);
  const services = distinctNames.filter((name) => dictionary.isService(name));
  return {
    ...list,
    names,
    provider: dictionary.provider.name,
    namesItsCloud,
    isTemplate: list.kind !== "paths" && isTemplate(list.paths[0] ?? ""),
    distinctNames,
    keys: new Set(keys),
    typeShare: keys.length / distinctNames.length,
    serviceShare: services.length / distinctNames.length,
    registryShare: new Set(keys).size / dictionary.size,
  };
}

/** The cloud that has keys for clearly more of the names than any other. */
export function closestCloud(names: readonly string[], dictionaries: readonly Dictionary[]): Dictionary | undefined {
  const [best, next] = dictionaries
    .map((dictionary) => ({ dictionary, keys: new Set(names.flatMap((name) => dictionary.keyOf(name) ?? [])).size }))
    .sort((a, b) => b.keys - a.keys);
  return best && best.keys > CLEAR_LEAD * (next?.keys ?? 0) ? best.dictionary : undefined;
}

/** Names that tell no cloud go by the list's place, or else by whose keys they are spelt like. */
function placePlainNames(list: FoundList, dictionaries: readonly Dictionary[]): CloudList[] {
  const cloud = list.cloud ?? cloudIn(list.place) ?? cloudIn(list.titles.join(" "));
  const named = dictionaries.find(({ provider }) => provider.name === cloud);
  if (named) return [measured(list, list.names, named)];

  const closest = closestCloud(list.names, dictionaries);
  const clouds = list.paths.map((path) => cloudOfFolder(path.slice(0, path.lastIndexOf("/") + 1)));
  return closest && isMostlyOf(closest.provider.name, clouds) ? [measured(list, list.names, closest, false)] : [];
}

function isMostlyOf(provider: string, clouds: readonly (string | undefined)[]): boolean {
  return clouds.filter((cloud) => cloud && cloud !== provider).length <= clouds.length * MOST_FOREIGN;
}

/** Splits a document's list by cloud. A list in code is not split, since a narrower pattern finds each cloud's names. */
export function splitByCloud(list: FoundList, dictionaries: readonly Dictionary[]): CloudList[] {
  const byCloud = groupBy(list.names, cloudOfName);
  const plain = byCloud.get(undefined) ?? [];
  const shares =
    plain.length * 2 >= list.names.length
      ? placePlainNames(list, dictionaries)
      : dictionaries.flatMap((dictionary) => {
          const names = byCloud.get(dictionary.provider.name);
          if (!names) return [];
          return measured(list, names.length * 2 > list.names.length ? [...names, ...plain] : names, dictionary);
        });
  return shares.filter(({ provider }) => list.kind === "document" || isMostlyOf(provider, list.names.map(cloudOfName)));
}

import { cloudCalled, cloudOf } from "../lists/names.js";
import { plainFormsOf } from "../matrix/forms.js";
import type { Provider } from "../matrix/provider.js";
import { groupBy } from "../text/order.js";
import { splitWords } from "../text/words.js";
import { bundledListing } from "../upstream/bundled.js";
import { memoizeWords } from "./project/text.js";

/** A name's words, and the two ways to join them: styles differ on where words end (`secretsmanager`, `SecretsManager`). */
interface Spelling {
  words: string[];
  eachStemmed: string;
  lastStemmed: string;
}

/** One cloud's keys, for a look-up that is looser than the matcher and quick enough for every string of a repository. */
export interface Dictionary {
  provider: Provider;
  size: number;
  /** The key that a name seems to stand for. A type that Terraform has and the registry lacks stands for itself. */
  keyOf(name: string): string | undefined;
  keySpelt(spelling: Spelling): string | undefined;
  isService(name: string): boolean;
}

/** Whether any cloud has a key for a word. */
export type IsType = (word: string) => boolean;

// A short word alone, such as `group`, may be anything.
const SHORTEST_LONE_WORD = 10;
// A tool lists the permissions that it needs, and `kafka:ListClusters` ends as a type does.
const PERMISSION = /^[a-z\d-]+:(Get|List|Describe|Create|Delete|Put|Update)[A-Z]/;

/** One form for a word's singular and its plural: `policies` and `policy` both give `polic`. */
function stem(word: string): string {
  return word.length > 3 && "sey".includes(word.slice(-1)) ? word.replace(/s*(?:ies|es|[sey])$/, "") : word;
}

function spell(name: string): Spelling {
  const words = splitWords(name);
  return { words, eachStemmed: words.map(stem).join(""), lastStemmed: stem(words.join("")) };
}

function spellPlain(name: string): Spelling[] {
  if (PERMISSION.test(name)) return [];
  const spelling = spell(name);
  return spelling.words.length > 1 || name.length >= SHORTEST_LONE_WORD ? [spelling] : [];
}

export async function dictionaryOf(provider: Provider): Promise<Dictionary> {
  const [listing, cloudServices, tool] = await Promise.all([
    bundledListing(provider),
    provider.ownServices?.(),
    provider.tool?.aliases(),
  ]);
  const withoutCloud = (name: string): string => plainFormsOf(name, provider)[0];
  const types = (listing?.types ?? [])
    .filter(({ service }) => cloudServices?.includes(service) ?? true)
    .map(({ key }) => {
      const parts = withoutCloud(key).split(/::|\//).map(splitWords);
      const [service = [], last = []] = [parts[0], parts.at(-1)];
      return { key, length: parts.flat().length, service: service.join(""), firstWord: service[0] ?? "", last };
    })
    // Of keys that end alike, the shortest is the best known.
    .sort((a, b) => a.length - b.length);

  const byWholeName = new Map<string, string>();
  function learn(name: string, key: string): void {
    const { eachStemmed, lastStemmed } = spell(withoutCloud(name));
    byWholeName.set(eachStemmed, key).set(lastStemmed, key);
  }
  for (const name of Object.keys({ ...tool?.parts, ...tool?.unlisted })) learn(name, name);
  for (const [name, keys] of Object.entries(tool?.keys ?? {})) learn(name, [keys].flat()[0] ?? name);
  for (const { key } of types) learn(key, key);

  const servicesOfProduct = new Map<string, string[]>();
  for (const [term, meanings] of Object.entries(provider.vocabulary?.() ?? {})) {
    const services = meanings.map((meaning) => meaning.split("/")[0]?.replaceAll(" ", "") ?? "");
    servicesOfProduct.set(splitWords(term).join(""), services);
    const key = byWholeName.get(spell(meanings[0] ?? "").eachStemmed);
    if (key && !byWholeName.has(spell(term).eachStemmed)) learn(term, key);
  }

  // A service that mirrors another cloud, as AwsConnector does, would claim all of that cloud's names.
  const native = types.filter(({ firstWord }) => (cloudCalled(firstWord) ?? provider.name) === provider.name);
  const byLastPart = groupBy(native, ({ last }) => stem(last.join("")));
  /** `virtual_machine` has no service, and `kms_crypto_key` only a part of `cloudkms`. */
  function byLastWords({ words, lastStemmed }: Spelling): string | undefined {
    let head = "";
    for (const word of words.length > 1 ? words : []) {
      const ending = byLastPart.get(word === words.at(-1) ? stem(word) : lastStemmed.slice(head.length));
      const fitting = ending?.find(({ service, last }) => (head ? isOfService(head, service) : last.length > 1));
      if (fitting) return fitting.key;
      head += word;
    }
    return undefined;
  }
  const isOfService = (head: string, service: string): boolean | undefined =>
    (head.length > 2 && service.includes(head)) ||
    head.startsWith(service) ||
    servicesOfProduct.get(head)?.includes(service);

  const keySpelt = (spelling: Spelling): string | undefined =>
    byWholeName.get(spelling.eachStemmed) ?? byWholeName.get(spelling.lastStemmed) ?? byLastWords(spelling);
  const services = new Set(types.map(({ service }) => service));
  return {
    provider,
    size: types.length,
    keySpelt,
    keyOf: memoizeWords((name) => {
      const cloud = cloudOf(name);
      const spellings =
        cloud === provider.name ? plainFormsOf(name, provider).map(spell) : cloud ? [] : spellPlain(name);
      return spellings.map(keySpelt).find(Boolean);
    }),
    isService: (name) => services.has(splitWords(withoutCloud(name)).join("")),
  };
}

export function typeTest(dictionaries: readonly Dictionary[]): IsType {
  return memoizeWords((word) =>
    cloudOf(word)
      ? dictionaries.some((dictionary) => dictionary.keyOf(word))
      : // Most words are of no cloud, and are spelt once for all of them.
        spellPlain(word).some((spelling) => dictionaries.some((dictionary) => dictionary.keySpelt(spelling))),
  );
}

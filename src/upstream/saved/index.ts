import { DiscoError } from "../../errors.js";
import type { Notify } from "../../errors.js";
import { readBytes } from "../../files/read.js";
import { displayName } from "../../files/stdin.js";
import { decode } from "../../files/text.js";
import { refuseInventory } from "../../inventory/detect.js";
import { distinct } from "../../matrix/keys.js";
import type { Provider } from "../../matrix/provider.js";
import { all, get } from "../../matrix/registry.js";
import { savedAnswer } from "../../matrix/saved.js";
import type { SavedContent, SavedList } from "../../matrix/saved.js";
import { UNKNOWN_SERVICE } from "../../matrix/types.js";
import { isSnapshot, parseSnapshot } from "../../snapshot/parse.js";
import { countOf } from "../../text/phrases.js";
import { fromStored } from "../listing.js";
import type { Listing } from "../listing.js";
import { documentsIn, isZip, unpacked } from "./content.js";
import { savedNamesInArrays, savedNamesInText, isKey } from "./plain.js";
import type { SavedName } from "./plain.js";

type Lists = [provider: string, listing: Listing][];

interface SavedFile {
  path: string;
  /** The file's name. */
  name: string;
  /** A plain list is taken for the one provider that is chosen. */
  chosen: readonly Provider[];
  notify: Notify;
}

/** The lists in an `--upstream` file, by provider name. */
export async function readSavedLists(
  path: string,
  chosen: readonly Provider[],
  notify: Notify,
): Promise<Map<string, Listing>> {
  const name = displayName(path);
  const lists = await listsIn(unpacked(await readBytes(path), name), { path, name, chosen, notify });
  return new Map(lists.map(([provider, listing]) => [provider, { ...listing, file: name }]));
}

async function listsIn(bytes: Buffer, saved: SavedFile): Promise<Lists> {
  const { name } = saved;
  if (isZip(bytes))
    return (await providerLists({ zip: bytes }, saved)) ?? refuse(name, "it holds no list of upstream types");

  const file = await decode(bytes, name);
  if (file.text.includes("\0")) refuse(name, "this is binary data, not text");
  await refuseInventory(file, saved.path);
  const documents = await documentsIn(file);
  if (!documents) {
    const { text } = file;
    return (await providerLists({ text }, saved)) ?? plainList((provider) => savedNamesInText(provider, text), saved);
  }

  const [first] = documents;
  if (first && documents.length === 1 && isSnapshot(first.value)) {
    return [...parseSnapshot(first)].map(([provider, stored]) => [provider, fromStored(stored, get(provider))]);
  }
  const values = documents.map(({ value }) => value).filter((value) => value !== null);
  const known = values.length > 0 ? await providerLists({ documents: values }, saved) : undefined;
  if (!known && !values.every(Array.isArray)) refuse(name, "it holds no list of upstream types");
  return known ?? plainList((provider) => savedNamesInArrays(provider, values), saved);
}

function refuse(place: string, cause: string): never {
  const forms = ["a disco snapshot", "a list of keys", ...all().flatMap(({ saved }) => saved?.described ?? [])];
  throw new DiscoError(`${place}: ${cause}`, `Pass one of these: ${forms.join("; ")}.`);
}

async function readAs(provider: Provider, content: SavedContent): Promise<SavedList | undefined> {
  if (provider.saved) return provider.saved.read(content);
  const types =
    "documents" in content && content.documents.length === 1 && (await provider.readSaved?.(content.documents[0]));
  return types ? savedAnswer(types) : undefined;
}

/** The list, if a provider recognises the content as its cloud's, such as the output of `az provider list`. */
async function providerLists(content: SavedContent, saved: SavedFile): Promise<Lists | undefined> {
  for (const provider of all()) {
    const list = await readAs(provider, content).catch((error: unknown) => {
      throw error instanceof DiscoError ? new DiscoError(`${saved.name}: ${error.message}`, error.hint) : error;
    });
    if (!list) continue;
    const keys = new Set(
      wellFormed(
        provider,
        list.types.map(({ key }) => ({ name: key })),
        saved,
      ),
    );
    const types = distinct(list.types.filter(({ key }) => keys.has(key)));
    return [[provider.name, { ...list, types, partlyRead: new Map() }]];
  }
  return undefined;
}

function plainList(savedNamesOf: (provider: Provider) => SavedName[], saved: SavedFile): Lists {
  const [provider, ...others] = saved.chosen;
  if (!provider || others.length > 0) {
    const hint = "Say whose keys they are with --provider.";
    throw new DiscoError(`${saved.name}: a plain list needs exactly one provider`, hint);
  }
  const types = wellFormed(provider, savedNamesOf(provider), saved).map((key) => ({
    key,
    service: provider.serviceOf?.(key) ?? UNKNOWN_SERVICE,
  }));
  return [[provider.name, { source: "file", origin: "a plain list", types: distinct(types), partlyRead: new Map() }]];
}

/** Tells of what it leaves out, since a damaged key would pass for a type that the cloud has removed. */
function wellFormed(provider: Provider, savedNames: SavedName[], { name, notify }: SavedFile): string[] {
  if (savedNames.length === 0) refuse(name, "it is empty of keys");
  const strays = savedNames.filter((found) => !isKey(provider, found.name));
  const [stray] = strays;
  if (stray) {
    const place = stray.line === undefined ? name : `${name}:${stray.line}`;
    const cause = `"${stray.name}" is not a key of ${provider.name}`;
    if (strays.length === savedNames.length) refuse(place, `${cause}, nor is anything else in it`);
    notify(`${place}: ${cause} by its form, and is left out (${countOf(strays.length, "such name")})`);
  }
  return savedNames.map((found) => found.name).filter((key) => isKey(provider, key));
}

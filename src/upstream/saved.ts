import { readLines } from "../readers/lines.js";
import type { Notify } from "../errors.js";
import { DiscoError } from "../errors.js";
import { fileError, placeIn, readText } from "../files/text.js";
import type { TextFile } from "../files/text.js";
import { UNKNOWN_SERVICE } from "../matrix/types.js";
import type { Provider } from "../matrix/provider.js";
import { all, get } from "../matrix/registry.js";
import { countOf } from "../text/phrases.js";
import { distinct } from "../matrix/keys.js";
import { fromStored } from "./listing.js";
import type { Listing } from "./listing.js";
import { looksLikeJson, parseJson } from "../files/json.js";
import { isSnapshot, parseSnapshot } from "../snapshot/parse.js";

const FORMATS =
  "Pass a disco snapshot, a list with one key a line, or the JSON of `aws cloudformation list-types` or `az provider list`.";

/** The lists in an `--upstream` file, by provider name. A plain list is taken for the one provider that is chosen. */
export async function readSavedLists(
  path: string,
  chosen: readonly Provider[],
  notify: Notify,
): Promise<Map<string, Listing>> {
  const file = await readText(path);
  const lists = looksLikeJson(file.text) ? await fromJson(file, notify) : fromLines(file, chosen, notify);
  return new Map(lists.map(([name, listing]) => [name, { ...listing, file: file.name }]));
}

async function fromJson(file: TextFile, notify: Notify): Promise<[string, Listing][]> {
  const document = parseJson(file);
  if (isSnapshot(document.value)) {
    return [...parseSnapshot(document)].map(([name, stored]) => [name, fromStored(stored, get(name))]);
  }
  for (const provider of all()) {
    const types = await provider.readSaved?.(document.value).catch((error: unknown) => {
      throw error instanceof DiscoError ? fileError(file, undefined, error.message, error.hint) : error;
    });
    if (!types) continue;
    if (types.length === 0) throw fileError(file, undefined, "it lists no resource types", FORMATS);
    checkForm(
      file,
      provider,
      types.map(({ key }) => ({ name: key })),
      notify,
    );
    return [
      [provider.name, { source: "live", origin: "a saved answer", types: distinct(types), partlyRead: new Map() }],
    ];
  }
  throw fileError(file, undefined, "this JSON holds no list of upstream types", FORMATS);
}

function fromLines(file: TextFile, chosen: readonly Provider[], notify: Notify): [string, Listing][] {
  const [provider, ...others] = chosen;
  const keys = readLines(file, notify);
  if (keys.length === 0) throw fileError(file, undefined, "it is empty of keys", FORMATS);
  if (!provider || others.length > 0) {
    throw fileError(
      file,
      undefined,
      "a plain list needs exactly one provider",
      "Say whose keys they are with --provider.",
    );
  }

  checkForm(file, provider, keys, notify);
  const types = keys.map(({ name }) => ({ key: name, service: provider.serviceOf?.(name) || UNKNOWN_SERVICE }));
  return [[provider.name, { source: "file", origin: "a plain list", types: distinct(types), partlyRead: new Map() }]];
}

/** A damaged key would pass for a type that the cloud has removed. */
function checkForm(file: TextFile, provider: Provider, keys: { name: string; line?: number }[], notify: Notify): void {
  const strays = keys.filter(({ name }) => provider.serviceOf?.(name) === "" || /\s/.test(name));
  const [stray] = strays;
  if (!stray) return;
  const cause = `"${stray.name}" is not a key of ${provider.name}`;
  if (strays.length === keys.length) throw fileError(file, stray.line, `${cause}, nor is anything else in it`, FORMATS);
  notify(`${placeIn(file, stray.line)}: ${cause} by its form (${countOf(strays.length, "such name")})`);
}

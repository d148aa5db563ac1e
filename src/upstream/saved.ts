import { readLines } from "../declared/readers/lines.js";
import { DiscoError } from "../errors.js";
import { fileError, placeIn, readText } from "../files/text.js";
import type { TextFile } from "../files/text.js";
import { UNKNOWN_SERVICE } from "../matrix/types.js";
import type { Provider } from "../provider.js";
import { all, get } from "../registry.js";
import { countOf } from "../text/phrases.js";
import { distinct, fromStored } from "./listing.js";
import type { Listing } from "./listing.js";
import { looksLikeJson, parseJson } from "../files/json.js";
import { isSnapshot, parseSnapshot } from "./snapshot/parse.js";

const FORMATS =
  "Pass a disco snapshot, a list with one key a line, or the JSON of `aws cloudformation list-types` or `az provider list`.";

/** The lists in an `--upstream` file, by provider name. A plain list is taken for the one provider that is chosen. */
export async function readSavedLists(
  path: string,
  chosen: readonly Provider[],
  notify: (message: string) => void,
): Promise<Map<string, Listing>> {
  const file = await readText(path);
  const lists = looksLikeJson(file.text) ? await fromJson(file) : fromLines(file, chosen, notify);
  return new Map(lists.map(([name, listing]) => [name, { ...listing, file: file.name }]));
}

async function fromJson(file: TextFile): Promise<[string, Listing][]> {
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
    return [
      [provider.name, { source: "live", origin: "a saved answer", types: distinct(types), partlyRead: new Map() }],
    ];
  }
  throw fileError(file, undefined, "this JSON holds no list of upstream types", FORMATS);
}

function fromLines(
  file: TextFile,
  chosen: readonly Provider[],
  notify: (message: string) => void,
): [string, Listing][] {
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

  const strays = keys.filter(({ name }) => provider.serviceOf?.(name) === "");
  const [stray] = strays;
  if (stray && strays.length === keys.length) {
    throw fileError(
      file,
      stray.line,
      `"${stray.name}" is not a key of ${provider.name}, nor is any other line`,
      FORMATS,
    );
  }
  if (stray) {
    const count = countOf(strays.length, "line");
    notify(
      `${placeIn(file, stray.line)}: "${stray.name}" is not in the form of a key of ${provider.name} (${count} in all)`,
    );
  }
  const types = keys.map(({ name }) => ({ key: name, service: provider.serviceOf?.(name) || UNKNOWN_SERVICE }));
  return [[provider.name, { source: "file", origin: "a plain list", types: distinct(types), partlyRead: new Map() }]];
}

import { relative, sep } from "node:path";
import { placeNames } from "../../declared/place.js";
import type { Manifest } from "../../declared/types.js";
import { cloudSpeltLike, readQuietly } from "../../discover/index.js";
import { DiscoError } from "../../errors.js";
import { DEFAULT_CONFIG } from "../../declared/find-config.js";
import { displayName } from "../../files/stdin.js";
import type { Notify } from "../../errors.js";
import type { Settings } from "../settings.js";
import { pipedAliases, typeEntries } from "../write/new-manifest.js";
import type { ChosenList } from "./chosen.js";

const namesOf = ({ types = [] }: Manifest): string[] => types.map(({ discoType }) => discoType);

/** Reads a `--types` argument as the commands will, and gives each cloud's share of it. */
async function sharesOf(
  argument: string,
  wanted: readonly string[],
  settings: Settings,
  notify: Notify,
): Promise<Manifest[]> {
  const provider = wanted.length === 1 ? wanted[0] : undefined;
  const { column, section, pattern, signal } = settings;
  const deadline = Date.now() + settings.timeout;
  const shares: Manifest[] = [];
  for (const read of await readQuietly(argument, { column, section, pattern, signal, deadline, provider })) {
    const manifest = { ...read, argument };
    const clouds = placeNames(manifest, provider).manifests.map((share) => share.provider);
    const guessed = clouds.length === 0 ? await cloudSpeltLike(namesOf(manifest)) : undefined;
    if (guessed)
      notify(`${displayName(argument)}: its names are spelt like ${guessed}'s keys; --provider overrules that`);
    shares.push(
      ...placeNames(manifest, provider ?? guessed ?? (clouds.length === 1 ? clouds[0] : undefined)).manifests,
    );
  }
  return shares.filter((share) => share.types && (wanted.length === 0 || wanted.includes(share.provider ?? "")));
}

/** The reader's guess is stored, so that no later run has to make it again. */
function exactEntries(share: Manifest, settings: Settings): ChosenList["entries"] {
  const pointers = typeEntries(share, settings, DEFAULT_CONFIG);
  const exact = share.entries?.filter(({ cloud }) => (cloud ?? share.provider) === share.provider) ?? [];
  if (exact.length === 0 || pointers.some((pointer) => typeof pointer === "string" || "disco_type" in pointer))
    return pointers;
  return exact.map(({ entry }) => {
    const field = "file" in entry ? "file" : "files";
    return { ...entry, [field]: relative(".", String(entry[field])).replaceAll(sep, "/") };
  });
}

/** The lists of `--types`, all of which count. */
export async function givenLists(wanted: readonly string[], settings: Settings, notify: Notify): Promise<ChosenList[]> {
  const lists: ChosenList[] = [];
  for (const argument of new Set(settings.types)) {
    const shares = await sharesOf(argument, wanted, settings, notify);
    if (shares.length === 0) {
      const cause = wanted.length > 0 ? "it has no names for the --provider" : "cannot tell the cloud of its names";
      throw new DiscoError(`${displayName(argument)}: ${cause}`, "Name their cloud with --provider.");
    }
    for (const share of shares) {
      lists.push({
        provider: share.provider ?? "",
        place: displayName(argument),
        names: namesOf(share),
        entries: exactEntries(share, settings),
        aliases: Object.fromEntries(pipedAliases(share)),
      });
    }
  }
  const lacking = wanted.find((name) => lists.every(({ provider }) => provider !== name));
  if (lacking) throw new DiscoError(`--types has no names for ${lacking}`, "Check the file and --provider.");
  return lists;
}

import { resolve } from "node:path";
import type { AgainstList } from "../against/list.js";
import { DEFAULT_CONFIG } from "../declared/find-config.js";
import { loadManifests } from "../declared/load.js";
import type { Inputs, Loaded } from "../declared/load.js";
import { declarationsFor } from "../declared/declarations.js";
import type { Declarations } from "../declared/types.js";
import { DiscoError } from "../errors.js";
import { displayName } from "../files/stdin.js";
import type { Provider } from "../matrix/provider.js";
import { get, names } from "../matrix/registry.js";
import type { Listing } from "../upstream/listing.js";
import type { Observer } from "./observer.js";
import type { Settings } from "./settings.js";

/** All that a run knows before it fetches anything. */
export interface Run extends Pick<Loaded, "configPath" | "grace" | "files" | "unplaced"> {
  settings: Settings;
  observer: Observer;
  declarations: Declarations[];
  /** Lists that need no fetching, such as those of `--upstream`, by provider. */
  saved?: Map<string, Listing>;
  /** The lists that stand in for the registries, by provider. `withAgainst` reads them. */
  against?: Map<string, AgainstList>;
}

function registered(name: string): Provider {
  const provider = get(name);
  if (provider) return provider;
  throw new DiscoError(
    `no provider named "${name}" is registered`,
    "Add its plugin to the config, or choose others with --provider.",
  );
}

/** Reads the user's files, and decides which providers run: `defaults`, if no flag or file names any. */
export async function prepare(
  settings: Settings & Pick<Inputs, "see">,
  observer: Observer,
  defaults?: string[],
): Promise<Run> {
  const { upstream } = settings;
  const notify = (message: string): void => observer.notify(message);
  const { manifests, chosen, ...loaded } = await loadManifests(settings, notify);

  const asked = chosen.length > 0 ? chosen : defaults;
  const saved =
    upstream === undefined
      ? undefined
      : await (
          await import("../upstream/saved/index.js")
        ).readSavedLists(upstream, (asked ?? []).map(registered), notify);
  const running = asked ?? (saved ? [...saved.keys()] : names());
  const absent = saved && running.find((name) => !saved.has(name));
  if (absent) {
    const hint = `It has ${[...saved.keys()].join(", ")}: choose with --provider.`;
    throw new DiscoError(`${displayName(upstream ?? "")} has no list for ${absent}`, hint);
  }

  const declarations = await Promise.all(
    running.toSorted().map(async (name) => {
      const declared = await declarationsFor(registered(name), manifests);
      return { ...declared, scope: settings.scope ?? declared.scope, only: settings.only ?? declared.only };
    }),
  );
  const sampled = declarations.flatMap(({ provider, isExact }) => (isExact ? provider.name : []));
  if (sampled.length > 0) observer.onCatalogue?.(catalogueNotice(sampled, loaded.configPath));
  const files = [...loaded.files, upstream ?? []].flat();
  return { ...loaded, files, settings, observer, declarations, saved };
}

function catalogueNotice(providers: readonly string[], configPath: string | undefined): string {
  const cause =
    configPath === undefined
      ? `no ${DEFAULT_CONFIG} was found in ${process.cwd()} or above it`
      : `${resolve(configPath)} lists no types for ${providers.join(", ")}`;
  return `This uses disco's built-in sample catalogue, not your project's types: ${cause}. Run \`disco init\` in your project, or pass --types.`;
}

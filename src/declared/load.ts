import { DiscoError, sayingEachOnce } from "../errors.js";
import { disk } from "../files/tree.js";
import type { FileTree } from "../files/tree.js";
import { names } from "../matrix/registry.js";
import { choose } from "../text/nearest.js";
import { sortedUnique } from "../text/order.js";
import { abridge, countOf } from "../text/phrases.js";
import type { Config } from "./config.js";
import { findConfig } from "./find-config.js";
import { cloudOf } from "../lists/names.js";
import { placeNames } from "./place.js";
import type { ReadContext } from "./context.js";
import type { Notify } from "../errors.js";
import type { DeclaredType, Manifest } from "./types.js";

export interface Inputs {
  config?: string;
  types: string[];
  providers: string[];
  column?: string;
  section?: string;
  pattern?: string;
  /** Milliseconds. */
  timeout?: number;
  signal?: AbortSignal;
  /** Where the config and the lists are read from, if not the disk. */
  tree?: FileTree;
  /** Leaves the config's plugins unloaded, for a config whose code must not run. */
  skipPlugins?: boolean;
  /** Receives the names in the lists that count: those of `types`, or else the config's. */
  see?: ReadContext["see"];
  /** Accepts a list whose names say nothing of their cloud. */
  allowsNoCloud?: boolean;
  /** It is no error if `types` has no names for one of `providers`, as may be so at an earlier revision. */
  mayLackProviders?: boolean;
}

export interface Loaded {
  configPath?: string;
  /** The config's, in milliseconds. */
  grace?: number;
  /** Every file that was read, or whose name is a type, and every folder that was listed. */
  files: string[];
  /** Each with its provider: the config's first. */
  manifests: Manifest[];
  /** The providers that the user's flags or files ask for. Empty if they leave it open. */
  chosen: string[];
  /** Names of no known cloud. */
  unplaced: string[];
}

/** Reads the config and every `--types` file. The readers load only if there is something to read. */
export async function loadManifests(inputs: Inputs, notify: Notify): Promise<Loaded> {
  const strays: DeclaredType[][] = [];
  const { column, section, pattern, timeout = Infinity, signal, see, tree = disk } = inputs;
  const context: ReadContext = {
    tree,
    // Several providers may list one file, which is accounted for once.
    notify: sayingEachOnce(notify),
    passOn: (types) => strays.push(types),
    trail: [],
    files: [],
    deadline: Date.now() + timeout,
    signal,
    see: inputs.types.length > 0 ? undefined : see,
  };
  const configPath = inputs.config ?? findConfig(process.cwd(), tree);
  const { manifests: configured, grace }: Config =
    configPath === undefined
      ? { manifests: [] }
      : await (await import("./config.js")).readConfig(configPath, context, inputs.skipPlugins);

  // Only now are the config's plugins known.
  const flagged = sortedUnique(inputs.providers.map((name) => choose("provider", name, names())));
  const provider = flagged.length === 1 ? flagged[0] : undefined;
  const given: Manifest[] = [];
  for (const argument of new Set(inputs.types)) {
    for (const manifest of await (
      await import("./read.js")
    ).readTypes(argument, { ...context, column, section, pattern, provider, see })) {
      const { manifests, unplaced } = placeNames({ ...manifest, argument }, provider);
      given.push(...manifests);
      strays.push(unplaced);
    }
  }
  if (inputs.types.length > 0 && given.length === 0 && !inputs.allowsNoCloud) throw noCloudAtAll(strays.flat());

  const manifests = [...configured, ...given];
  const providersOf = (some: Manifest[]): string[] => sortedUnique(some.flatMap(({ provider }) => provider ?? []));
  const chosen = [flagged, providersOf(given), providersOf(configured)].find((some) => some.length > 0) ?? [];
  const withTypes = providersOf(manifests.filter(({ types }) => types));
  const lacking =
    given.some(({ types }) => types) &&
    chosen.find((name) => !providersOf(given).includes(name) && !withTypes.includes(name));
  if (lacking && !inputs.mayLackProviders) {
    throw new DiscoError(
      `--types has no names for ${lacking}, only for ${providersOf(given).join(" and ")}`,
      "Check the file and --provider. For the built-in catalogue, leave out --types.",
    );
  }
  return {
    configPath,
    grace,
    files: context.files,
    manifests,
    chosen,
    unplaced: reportStrays(strays.flat(), manifests, notify),
  };
}

function noCloudAtAll(types: DeclaredType[]): DiscoError {
  const listed = abridge(
    types.map(({ discoType }) => discoType),
    3,
  );
  return new DiscoError(`${types[0]?.where() ?? ""}: cannot tell the cloud of ${listed}`, "Name one with --provider.");
}

/** Tells of the names that ended up with no provider, and gives those of no known cloud. */
function reportStrays(strays: DeclaredType[], manifests: Manifest[], notify: Notify): string[] {
  const taken = new Set(
    strays.length > 0 ? manifests.flatMap(({ types = [] }) => types.map(({ discoType }) => discoType)) : [],
  );
  const left = strays.filter(({ discoType }) => !taken.has(discoType));
  const report = (types: DeclaredType[], what: string, most: number): string[] => {
    const unique = [...new Set(types.map(({ discoType }) => discoType))];
    if (types[0]) notify(`${types[0].where()}: ${countOf(unique.length, "name")} ${what}: ${abridge(unique, most)}`);
    return unique;
  };
  report(
    left.filter(({ discoType }) => cloudOf(discoType)),
    "of another cloud, whose provider does not list this file",
    5,
  );
  return report(
    left.filter(({ discoType }) => !cloudOf(discoType)),
    "of no known cloud, in no matrix until --provider places them",
    50,
  );
}

import { syntaxOf } from "../../declared/config.js";
import { DEFAULT_CONFIG } from "../../declared/find-config.js";
import type { ManifestLocation } from "../../declared/types.js";
import type { Change } from "../../files/change.js";
import { withEdits } from "../../files/edit/index.js";
import type { Edit } from "../../files/edit/plan.js";
import { decode } from "../../files/text.js";
import { Bucket } from "../../matrix/types.js";
import { groupBy } from "../../text/order.js";
import type { ProviderMatch } from "../match/one.js";
import type { Run } from "../prepare.js";
import { fieldsOf, settledNames } from "./decisions.js";
import type { Decision } from "./decisions.js";
import { pipedAliases, sourceFields, typeEntries } from "./new-manifest.js";

export interface ManifestChange extends Change {
  added: Decision[];
  /** The pending names that it takes out. */
  dropped: string[];
}

interface FileEdits extends Partial<Pick<ManifestChange, "added" | "dropped">> {
  path: string;
  edits: Edit[];
}

/** The changes that store the decisions, and take out the pending entries that are then no longer needed. */
export function manifestChanges(
  run: Run,
  matches: readonly ProviderMatch[],
  decisions: readonly Decision[],
): ManifestChange[] {
  const edited = matches.flatMap((matched) => {
    const decided = decisions.filter(({ provider }) => provider === matched.declared.provider.name);
    return [...additions(run, matched, decided), ...removals(matched, decided)];
  });
  return [...groupBy(edited, ({ path }) => path)].map(([path, inFile]) => ({
    path,
    added: inFile.flatMap(({ added = [] }) => added),
    dropped: inFile.flatMap(({ dropped = [] }) => dropped),
    async edit(bytes = Buffer.alloc(0)) {
      const file = { name: path, bytes, syntax: syntaxOf(await decode(bytes, path)) };
      return withEdits(
        file,
        inFile.flatMap(({ edits }) => edits),
      );
    },
  }));
}

/** Each decision goes to the manifest that declares its name, or else to the provider's last. */
function additions(run: Run, { declared, listing }: ProviderMatch, decisions: readonly Decision[]): FileEdits[] {
  const { manifests, provider } = declared;
  const owners = new Map(
    manifests.flatMap(({ types = [], location }) => types.map(({ discoType }) => [discoType, location])),
  );
  const lastLocation = manifests.findLast(({ location }) => location)?.location;
  const newLocation: ManifestLocation = { path: run.configPath ?? DEFAULT_CONFIG, at: ["providers", provider.name] };

  const byLocation = groupBy(decisions, ({ names }) => owners.get(names[0] ?? "") ?? lastLocation ?? newLocation);
  const edited = [...byLocation].map(([{ path, at }, added]) => ({
    path,
    added,
    edits: Object.entries({ ...fieldsOf(added) }).map(([field, add]) => ({ at: [...at, field], add })),
  }));
  if (lastLocation || manifests.length + decisions.length === 0) return edited;

  // No file can take this provider's entries, so the config gets a manifest for it.
  const types = manifests.flatMap((manifest) => typeEntries(manifest, run.settings, newLocation.path));
  const edits = [
    { at: newLocation.at, add: sourceFields(listing) },
    { at: [...newLocation.at, "types"], add: types },
    { at: [...newLocation.at, "aliases"], add: Object.fromEntries(manifests.flatMap(pipedAliases)) },
  ];
  return [{ path: newLocation.path, edits }, ...edited];
}

function removals({ declared, rows }: ProviderMatch, decisions: readonly Decision[]): FileEdits[] {
  const fold = (name: string): string => name.trim().toLowerCase();
  const namesOf = (types: readonly { discoType?: string }[]): string[] => types.flatMap((type) => type.discoType ?? []);
  const settled = settledNames(decisions, declared.provider.name);
  const judged = new Set(namesOf(declared.types));
  const missing = namesOf(rows.filter(({ bucket }) => bucket === Bucket.UpstreamMissing));
  // Under `--types` the config's list is not read, so its pending names cannot be judged.
  const unjudged = namesOf(declared.manifests.flatMap(({ types = [] }) => types)).filter((name) => !judged.has(name));
  const needed = new Set([...missing.filter((name) => !settled.has(name)), ...unjudged].map(fold));

  return declared.manifests.flatMap(({ location, pending = [] }) => {
    if (!location) return [];
    const unneeded = [...pending].filter(([name]) => !needed.has(fold(name)));
    // An entry may stand in a manifest that this one includes.
    return [...groupBy(unneeded, ([, { file }]) => file ?? location.path)].map(([path, entries]) => {
      const at = [...(path === location.path ? location.at : []), "pending"];
      const dropped = entries.map(([name]) => name);
      const names = new Set(dropped);
      return { path, dropped, edits: [{ at, drop: (item: unknown) => names.has(String(item).trim()) }] };
    });
  });
}

import { syntaxOf } from "../../declared/config.js";
import { DEFAULT_CONFIG } from "../../declared/find-config.js";
import type { Home } from "../../declared/types.js";
import type { Change } from "../../files/change.js";
import { withEdits } from "../../files/edit/index.js";
import type { Edit } from "../../files/edit/plan.js";
import { decode } from "../../files/text.js";
import { Bucket } from "../../matrix/types.js";
import { groupBy } from "../../text/order.js";
import type { ProviderMatch } from "../match-one.js";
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
  const owners = new Map(manifests.flatMap(({ types = [], home }) => types.map(({ discoType }) => [discoType, home])));
  const lastHome = manifests.findLast(({ home }) => home)?.home;
  const newHome: Home = { path: run.configPath ?? DEFAULT_CONFIG, at: ["providers", provider.name] };

  const byHome = groupBy(decisions, ({ names }) => owners.get(names[0] ?? "") ?? lastHome ?? newHome);
  const edited = [...byHome].map(([{ path, at }, added]) => ({
    path,
    added,
    edits: Object.entries({ ...fieldsOf(added) }).map(([field, add]) => ({ at: [...at, field], add })),
  }));
  if (lastHome || manifests.length + decisions.length === 0) return edited;

  // No file can take this provider's entries, so the config gets a manifest for it.
  const types = manifests.flatMap((manifest) => typeEntries(manifest, run.settings, newHome.path));
  const edits = [
    { at: newHome.at, add: sourceFields(listing) },
    { at: [...newHome.at, "types"], add: types },
    { at: [...newHome.at, "aliases"], add: Object.fromEntries(manifests.flatMap(pipedAliases)) },
  ];
  return [{ path: newHome.path, edits }, ...edited];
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

  return declared.manifests.flatMap(({ home, pending = [] }) => {
    if (!home) return [];
    const unneeded = [...pending].filter(([name]) => !needed.has(fold(name)));
    // An entry may stand in a manifest that this one includes.
    return [...groupBy(unneeded, ([, { file }]) => file ?? home.path)].map(([path, entries]) => {
      const at = [...(path === home.path ? home.at : []), "pending"];
      const dropped = entries.map(([name]) => name);
      const names = new Set(dropped);
      return { path, dropped, edits: [{ at, drop: (item: unknown) => names.has(String(item).trim()) }] };
    });
  });
}

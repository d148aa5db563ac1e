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
import { pipedAliases, sourceFields, typeEntries } from "./pins.js";

export interface ManifestChange extends Change {
  added: Decision[];
  /** The pending names that it takes out. */
  dropped: string[];
}

interface Part extends Partial<Pick<ManifestChange, "added" | "dropped">> {
  path: string;
  edits: Edit[];
}

/** The changes that store the decisions, and take out the pending entries that are then no longer needed. */
export function manifestChanges(
  run: Run,
  matches: readonly ProviderMatch[],
  decisions: readonly Decision[],
): ManifestChange[] {
  const parts = matches.flatMap((matched) => {
    const own = decisions.filter(({ provider }) => provider === matched.declared.provider.name);
    return [...additions(run, matched, own), ...removals(matched, own)];
  });
  return [...groupBy(parts, ({ path }) => path)].map(([path, own]) => ({
    path,
    added: own.flatMap(({ added = [] }) => added),
    dropped: own.flatMap(({ dropped = [] }) => dropped),
    async edit(bytes = Buffer.alloc(0)) {
      const file = { name: path, bytes, syntax: syntaxOf(await decode(bytes, path)) };
      return withEdits(
        file,
        own.flatMap(({ edits }) => edits),
      );
    },
  }));
}

/** Each decision goes to the manifest that declares its name, or else to the provider's last. */
function additions(run: Run, { declared, listing }: ProviderMatch, decisions: readonly Decision[]): Part[] {
  const { manifests, provider } = declared;
  const owners = new Map(manifests.flatMap(({ types = [], home }) => types.map(({ discoType }) => [discoType, home])));
  const lastHome = manifests.findLast(({ home }) => home)?.home;
  const newHome: Home = { path: run.configPath ?? DEFAULT_CONFIG, at: ["providers", provider.name] };

  const byHome = groupBy(decisions, ({ names }) => owners.get(names[0] ?? "") ?? lastHome ?? newHome);
  const parts = [...byHome].map(([{ path, at }, added]) => ({
    path,
    added,
    edits: Object.entries({ ...fieldsOf(added) }).map(([field, add]) => ({ at: [...at, field], add })),
  }));
  if (lastHome || manifests.length + decisions.length === 0) return parts;

  // No file can take this provider's entries, so the config gets a manifest for it.
  const types = manifests.flatMap((manifest) => typeEntries(manifest, run.settings, newHome.path));
  const edits = [
    { at: newHome.at, add: sourceFields(listing) },
    { at: [...newHome.at, "types"], add: types },
    { at: [...newHome.at, "aliases"], add: Object.fromEntries(manifests.flatMap(pipedAliases)) },
  ];
  return [{ path: newHome.path, edits }, ...parts];
}

function removals({ declared, rows }: ProviderMatch, decisions: readonly Decision[]): Part[] {
  const fold = (name: string): string => name.trim().toLowerCase();
  const namesOf = (types: readonly { discoType?: string }[]): string[] => types.flatMap((own) => own.discoType ?? []);
  const settled = settledNames(decisions, declared.provider.name);
  const judged = new Set(namesOf(declared.types));
  const missing = namesOf(rows.filter(({ bucket }) => bucket === Bucket.UpstreamMissing));
  // `--types` may stand in for the config's list, and this run knows nothing of the names that only that has.
  const unjudged = namesOf(declared.manifests.flatMap(({ types = [] }) => types)).filter((name) => !judged.has(name));
  const needed = new Set([...missing.filter((name) => !settled.has(name)), ...unjudged].map(fold));

  return declared.manifests.flatMap(({ home, pending = [] }) => {
    if (!home) return [];
    const unneeded = [...pending].filter(([name]) => !needed.has(fold(name)));
    // An entry may stand in a manifest that this one includes.
    return [...groupBy(unneeded, ([, { where }]) => where().replace(/:\d+$/, ""))].map(([path, entries]) => {
      const at = [...(path === home.path ? home.at : []), "pending"];
      const dropped = entries.map(([name]) => name);
      const names = new Set(dropped);
      return { path, dropped, edits: [{ at, drop: (item: unknown) => names.has(String(item).trim()) }] };
    });
  });
}

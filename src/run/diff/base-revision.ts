import { findConfig } from "../../declared/find-config.js";
import type { Declarations } from "../../declared/types.js";
import { DiscoError, sayingEachOnce } from "../../errors.js";
import { GitError } from "../../files/git/command.js";
import type { Revision } from "../../files/git/revision.js";
import { gitTree, NOT_IN_GIT } from "../../files/git/tree.js";
import type { GitTree } from "../../files/git/tree.js";
import { firstHidden, isIgnored, movedFrom } from "../../files/git/working-tree.js";
import { displayName, STDIN } from "../../files/stdin.js";
import { prepare } from "../prepare.js";
import type { Run } from "../prepare.js";

/** What the project declared at a revision, by that revision's config and lists. `run` is the working tree's. */
export async function declaredAtRevision(name: string, revision: Revision, run: Run): Promise<Declarations[]> {
  const { settings, configPath } = run;
  const notify = sayingEachOnce((message) => run.observer.notify(message));
  const tree = gitTree(revision, notify);

  /** A file that was only moved must not count as new, or nothing in it could be lost. */
  function pathAtBase(path: string): string | undefined {
    if (tree.kindOf(path)) return path;
    const earlier = movedFrom(revision, path);
    if (earlier !== undefined) notify(`${path} is compared with ${earlier} of ${name}`);
    return earlier;
  }

  try {
    refuseUntracked(run, tree);
    const types: string[] = [];
    for (const list of settings.types) {
      const isMatchingGlob = !tree.kindOf(list) && (await tree.glob(list, ".", [])).length > 0;
      const earlier = isMatchingGlob ? list : pathAtBase(list);
      if (earlier === undefined) notify(`${name} has no ${list}, so all of it is new`);
      else types.push(earlier);
    }
    if (settings.types.length > 0 && types.length === 0) return [];

    const config =
      (configPath && pathAtBase(configPath)) ?? (settings.config ? undefined : findConfig(process.cwd(), tree));
    if (config === undefined && types.length === 0) {
      if (configPath !== undefined) notify(`${name} has no config yet, so every covered key counts as gained`);
      return [];
    }

    const inputs = { ...settings, config, types, tree, skipPlugins: true, mayLackProviders: true, upstream: undefined };
    // The base's notices are dropped, since they are about files that may have been fixed since.
    const { declarations } = await prepare(inputs, { notify: () => undefined });
    refuseSparse(declarations, revision);
    // A provider that the base's files do not name gets the built-in catalogue, which is not the project's.
    return declarations.filter(({ manifests, isExact }) => (types.length > 0 ? !isExact : manifests.length > 0));
  } catch (error) {
    if (!(error instanceof DiscoError)) throw error;
    const hint = "A past commit cannot be corrected, so compare with a revision in which `disco coverage` runs.";
    throw new DiscoError(`in ${name}: ${error.message}`, error instanceof GitError ? error.hint : hint);
  } finally {
    tree.close();
  }
}

/** A file that git does not hold would look new on every run, so nothing in it could be lost. */
function refuseUntracked({ settings: { types }, configPath }: Run, tree: GitTree): void {
  const untracked =
    types.find((path) => path === STDIN || tree.isOutside(path)) ??
    [...types, configPath ?? []].flat().find((path) => !tree.kindOf(path) && isIgnored(path));
  if (untracked !== undefined) throw new GitError(`${displayName(untracked)} is not kept in git`, NOT_IN_GIT);
}

/** The names in a file that is merely not checked out would pass for lost. */
function refuseSparse(declarations: readonly Declarations[], revision: Revision): void {
  const files = declarations.flatMap(({ types }) => types.flatMap(({ file }) => file ?? []));
  const hidden = firstHidden(revision, files);
  if (hidden === undefined) return;
  throw new GitError(
    `${hidden} declares types, and this sparse checkout leaves it out`,
    "Add it to the checkout, or run `git sparse-checkout disable`.",
  );
}

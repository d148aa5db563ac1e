import { findConfig } from "../../declared/find-config.js";
import type { Declarations } from "../../declared/types.js";
import { DiscoError, sayingEachOnce } from "../../errors.js";
import type { Notify } from "../../errors.js";
import { absentRevision, findRevision, isIgnored } from "../../files/git/revision.js";
import type { Revision } from "../../files/git/revision.js";
import { gitTree, isInRepository, NOT_IN_GIT } from "../../files/git/tree.js";
import { displayName, STDIN } from "../../files/stdin.js";
import { disk } from "../../files/tree.js";
import type { FileTree } from "../../files/tree.js";
import { prepare } from "../prepare.js";
import type { Run } from "../prepare.js";
import type { DeclaredAtBase } from "./saved-report.js";

/** The providers that the project's files name. The built-in catalogue stands in for any other, and is not the project's. */
export function declaredByProject({ declarations }: Run): Declarations[] {
  return declarations.filter(({ manifests }) => manifests.length > 0);
}

/** What the project declared at the base, which is a git revision or a saved report. `run` is the working tree's. */
export async function readBase(base: string, run: Run): Promise<DeclaredAtBase> {
  // A revision wins over a file, since a Go project may well have both a branch and a program called main.
  const isReport = base === STDIN || /\.json$/i.test(base);
  const revision = isReport ? undefined : findRevision(base);
  if (revision) return { declarations: await declaredAtRevision(base, revision, run) };
  if (isReport || disk.kindOf(base) === "file") return (await import("./saved-report.js")).declaredInReport(base, run);
  if (base !== "HEAD") throw absentRevision(base);
  run.observer.notify("nothing is committed yet, so every covered key counts as gained");
  return { declarations: [] };
}

async function declaredAtRevision(name: string, revision: Revision, run: Run): Promise<Declarations[]> {
  const { settings } = run;
  for (const path of [...settings.types, run.configPath ?? []].flat()) refuseUntracked(path, revision, settings.types);
  const notify = sayingEachOnce((message) => run.observer.notify(message));
  const tree = gitTree(revision, notify);
  try {
    const types = await presentIn(tree, settings.types, (path) =>
      notify(`${name} has no ${path}, so all of it is new`),
    );
    const config = settings.config ?? findConfig(process.cwd(), tree);
    const hasConfig = config !== undefined && tree.kindOf(config) !== undefined;
    if (settings.types.length > 0 && types.length === 0) return [];
    if (!hasConfig && (settings.config !== undefined || types.length === 0)) {
      if (run.configPath !== undefined) notify(`${name} has no config yet, so every covered key counts as gained`);
      return [];
    }
    // The base's notices are dropped, since they are about files that may have been fixed since.
    const atBase = { ...settings, config, types, tree, skipPlugins: true, upstream: undefined };
    return declaredByProject(await prepare(atBase, { notify: () => undefined }));
  } catch (error) {
    throw error instanceof DiscoError ? new DiscoError(`in ${name}: ${error.message}`, error.hint) : error;
  } finally {
    tree.close();
  }
}

/** A file that git does not hold would look new on every run, so nothing in it could count as lost. */
function refuseUntracked(path: string, revision: Revision, lists: readonly string[]): void {
  const isOutside = path === STDIN || !isInRepository(revision, path);
  if (isOutside ? lists.includes(path) : isIgnored(path)) {
    throw new DiscoError(`${displayName(path)} is not kept in git, so it has no earlier version`, NOT_IN_GIT);
  }
}

async function presentIn(tree: FileTree, lists: readonly string[], onAbsent: Notify): Promise<string[]> {
  const present: string[] = [];
  for (const list of lists) {
    if (tree.kindOf(list) ?? (await tree.glob(list, ".", []))[0]) present.push(list);
    else onAbsent(list);
  }
  return present;
}

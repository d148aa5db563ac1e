import { absentRevision, findRevision } from "../../files/git/revision.js";
import type { Revision } from "../../files/git/revision.js";
import { STDIN } from "../../files/stdin.js";
import { disk } from "../../files/tree.js";
import type { Run } from "../prepare.js";
import { declaredAtRevision } from "./base-revision.js";
import type { Base } from "./types.js";

/** What the project declared at the base, which is a git revision or a saved report. `run` is the working tree's. */
export async function readBase(name: string, run: Run): Promise<Base> {
  const isReport = name === STDIN || /\.json$/i.test(name);
  const isFile = disk.kindOf(name) === "file";
  // A revision wins over a file, since a Go project may well have both a branch and a program called main.
  const revision = isReport ? undefined : revisionNamed(name, isFile);
  if (revision) return { declarations: await declaredAtRevision(name, revision, run) };
  if (isReport || isFile) return (await import("./base-report.js")).declaredInReport(name, run);
  if (name !== "HEAD") throw absentRevision(name);
  run.observer.notify("nothing is committed yet, so every covered key counts as gained");
  return { declarations: [] };
}

function revisionNamed(name: string, isFile: boolean): Revision | undefined {
  try {
    return findRevision(name);
  } catch (error) {
    // A saved report needs neither git nor a repository.
    if (isFile) return undefined;
    throw error;
  }
}

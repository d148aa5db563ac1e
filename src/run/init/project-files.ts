import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { glob } from "tinyglobby";

// Other people's code, what a build makes, and made-up data.
const FOREIGN_FOLDERS = [
  ...["node_modules", "bower_components", "vendor", "third_party", "third-party", "venv", "site-packages"],
  ...["dist", "build", "target", "__pycache__"],
  ...["test", "tests", "__tests__", "testdata", "fixtures", "examples"],
];
const FOREIGN = new RegExp(`(^|/)(\\.|(${FOREIGN_FOLDERS.join("|")})/)`);
// These mention many types, and declare none.
const RECORD = /(^|\/)((change(log|s)|history|releases?|release[-_]notes)[^/]*|package\.json|[^/]*[.-]lock(\.\w+)?)$/i;

/** Tracked or not, less what git ignores. Empty outside a repository, or where there is no git. */
async function knownToGit(): Promise<string[]> {
  const words = ["-c", "core.fsmonitor=false", "ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  return promisify(execFile)("git", words, { maxBuffer: Infinity }).then(
    ({ stdout }) => [...new Set(stdout.split("\0").filter(Boolean))],
    () => [],
  );
}

/** The project's own files under the working folder, with `/` in their paths, the shallowest first. */
export async function projectFiles(): Promise<string[]> {
  const tracked = await knownToGit();
  const ignore = [...FOREIGN_FOLDERS, ".*"].map((folder) => `**/${folder}/**`);
  const paths = tracked.length > 0 ? tracked : await glob("**", { ignore, followSymbolicLinks: false });
  return paths
    .filter((path) => !FOREIGN.test(path) && !RECORD.test(path))
    .sort()
    .map((path) => ({ path, depth: path.split("/").length }))
    .sort((a, b) => a.depth - b.depth)
    .map(({ path }) => path);
}

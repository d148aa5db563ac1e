// Prints where the build goes and the key of its cache, as a step's outputs. The key is a hash of the action's files:
// its ref may be a tag that moves, and GitHub's hashFiles() sees only the workspace.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stdout } from "node:process";
import { fileURLToPath } from "node:url";

const NO_SOURCE = new Set([".git", "dist", "node_modules"]);

const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** @type {(folder: string) => string[]} */
const filesIn = (folder) =>
  readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (NO_SOURCE.has(path)) return [];
    if (entry.isDirectory()) return filesIn(path);
    return entry.isFile() ? [path] : [];
  });

const hash = createHash("sha256");
for (const path of filesIn(".").sort()) hash.update(`\0${path}\0`).update(readFileSync(join(root, path)));

// actions/cache refuses a path with a "." in it, which GITHUB_ACTION_PATH has under `uses: ./`.
stdout.write(`dist=${join(root, "dist")}\ncache-key=disco-coverage-${hash.digest("hex")}\n`);

// Makes release/disco: a copy of the Node that runs this script, with the built command inside it.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { build } from "rolldown";
import { globSync } from "tinyglobby";
import { BYTECODE_FOLDER } from "../../src/cli/launch/loader.js";

const require = createRequire(import.meta.url);
const EXECUTABLE = join("release", process.platform === "win32" ? "disco.exe" : "disco");
// Node looks for its program under these names: https://nodejs.org/api/single-executable-applications.html
const RESOURCE = "NODE_SEA_BLOB";
const MARKERS = [
  "--sentinel-fuse",
  "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2",
  "--macho-segment-name",
  "NODE_SEA",
];

function refuse(reason: string): never {
  console.error(`error: ${process.execPath} ${reason}\nhint: Run this with a Node from nodejs.org, 20.19 or later.`);
  process.exit(1);
}

function run(command: string, ...args: string[]): void {
  execFileSync(command, args, { stdio: "pipe", encoding: "utf8" });
}

// Homebrew, conda and most Linux distributions link Node to libraries of their own.
if (Object.entries(process.config.variables).some(([name, value]) => name.startsWith("node_shared") && value === true))
  refuse("needs shared libraries that another machine may lack");

const nodeLicence =
  ["LICENSE", "../LICENSE", "../share/doc/nodejs/LICENSE"]
    .map((path) => join(dirname(process.execPath), path))
    .find(existsSync) ?? refuse("came without its LICENSE, which must go with any copy of it");

rmSync("release", { recursive: true, force: true });
mkdirSync("release");
copyFileSync("LICENSE", "release/LICENSE");
copyFileSync("dist/THIRD-PARTY-NOTICES.txt", "release/THIRD-PARTY-NOTICES.txt");
copyFileSync(nodeLicence, "release/NODE-LICENSE.txt");

const work = mkdtempSync(join(tmpdir(), "disco-executable-"));
process.on("exit", () => rmSync(work, { recursive: true }));
const [main, blob, config] = [join(work, "main.cjs"), join(work, "blob"), join(work, "config.json")];

await build({ input: "src/cli/launch/executable.ts", platform: "node", output: { file: main, format: "cjs" } });
const names = globSync(["chunks/**", `${BYTECODE_FOLDER}/**`], { cwd: "dist" }).sort();
const assets = Object.fromEntries(names.map((name) => [name, join("dist", name)]));
writeFileSync(config, JSON.stringify({ main, output: blob, assets, disableExperimentalSEAWarning: true }));
run(process.execPath, "--experimental-sea-config", config);

// Worked on elsewhere, so that a failure leaves no plain Node under disco's name.
const copy = join(work, basename(EXECUTABLE));
copyFileSync(process.execPath, copy);
chmodSync(copy, 0o755);
// macOS kills a program whose signature no longer matches it.
if (process.platform === "darwin") run("codesign", "--remove-signature", copy);
run(process.execPath, require.resolve("postject/dist/cli.js"), copy, RESOURCE, blob, ...MARKERS);
if (process.platform === "darwin") run("codesign", "--sign", "-", copy);
copyFileSync(copy, EXECUTABLE);
console.log(`Made ${EXECUTABLE}, with Node ${process.version}`);

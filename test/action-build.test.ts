import { cpSync, existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { QUEUE, withRepository } from "./support/repository.js";

// As npm does, `ci` leaves out the dev dependencies under NODE_ENV=production, and they are what builds.
const NPM = `echo "$1" >>"$RUNNER_TEMP/npm"
case $1 in
  ci) if [[ $NODE_ENV != production || $* == *--include=dev* ]]; then mkdir node_modules; fi ;;
  run) test -d node_modules && mkdir dist && echo 'require("${resolve("dist/disco.cjs")}")' >dist/disco.cjs ;;
esac`;

/** A repository whose nights each get the action as GitHub hands it out: with no build, but for the `files` given. */
async function withDownloadedAction() {
  const repository = await withRepository();
  const root = join(repository.cwd, "download");
  async function night(files = {}, env = {}) {
    rmSync(root, { recursive: true, force: true });
    cpSync("action", join(root, "action"), { recursive: true });
    for (const [name, text] of Object.entries(files)) repository.write(`download/${name}`, text);
    const result = await repository.night(2, {}, { env: { GITHUB_ACTION_PATH: `${root}/./`, ...env } });
    return { ...result, npm: existsSync(join(repository.cwd, "temp/npm")) ? repository.read("temp/npm") : "" };
  }
  return { ...repository, night };
}

function expectNoVerdict({ summary, ...result }, cause) {
  expect(result).toMatchObject({ code: 2, annotations: ["Could not judge"], outputs: { "exit-code": "2" } });
  expect(summary).toContain("This is no drift");
  expect(summary).toContain(cause);
}

describe.skipIf(process.platform === "win32")("the action's build", { timeout: 180_000 }, () => {
  test("is made under production settings, and cached, on a night that fails too, until a source changes", async () => {
    const { night, install, cloud } = await withDownloadedAction();
    install("npm", NPM);
    const env = { NODE_ENV: "production", npm_config_ignore_scripts: "true" };
    cloud({ removed: [QUEUE] });
    expect(await night({ "src/a.ts": "old" }, env)).toMatchObject({ code: 1, npm: "ci\nrun\n" });
    expect(await night({ "src/a.ts": "old" }, env)).toMatchObject({ code: 1, npm: "" });
    expect(await night({ "src/a.ts": "new" }, env)).toMatchObject({ code: 1, npm: "ci\nrun\n" });
  });

  test.each([
    ["fails", "echo the registry is down; exit 1", "the registry is down"],
    ["makes nothing", "exit 0", "could not be built"],
  ])("is no drift if npm %s, and is not cached", async (_, npm, cause) => {
    const { night, install, cwd } = await withDownloadedAction();
    install("npm", npm);
    expectNoVerdict(await night(), cause);
    expect(existsSync(join(cwd, "cache"))).toBe(false);
  });

  test("is no drift if it crashes with Node's exit 1, and its words are no workflow command", async () => {
    const { night, pulls } = await withDownloadedAction();
    const crash = `if (process.argv[2] === "drift") {
      console.error("::error title=Forged::\\n##[error]forged");
      require("./chunks/lost.cjs");
    }`;
    const result = await night({ "dist/disco.cjs": crash });
    expectNoVerdict(result, "Cannot find module");
    expect(result.log).not.toContain("##[");
    expect(pulls()).toEqual([]);
  });

  test.each([
    ["20.18.3", false],
    ["20.19.0", true],
    ["21.7.3", false],
    ["22.9.0", false],
    ["22.12.0", true],
    ["24.0.0", true],
  ])("is tried under Node %s: %s", async (version, isTried) => {
    const { night, install } = await withDownloadedAction();
    install("node", `if [[ $1 == --version ]]; then echo v${version}; else exec "${process.execPath}" "$@"; fi`);
    expectNoVerdict(await night(), isTried ? "npm must not run" : "needs Node 20.19, or 22.12 and later");
  });

  test("is no drift without a Node that can run it", async () => {
    const { night, install } = await withDownloadedAction();
    install("node", "exit 127");
    expectNoVerdict(await night(), "needs Node 20");
  });
});

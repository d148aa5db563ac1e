import { chmodSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { expect } from "vitest";
import { runAction } from "./action-runner.js";
import { REPOSITORY } from "./github-api.js";
import { serveGitHub } from "./github-server.js";
import { withClouds } from "./world.js";

export const TOKEN = "ghs_theTokenOfTheTestJob0123456789";
export const BASELINE = "disco.baseline.json";
export const QUEUE = "AWS::SQS::Queue";

// A test that needs npm puts a stand-in of its own in place of this one.
const NO_NPM = "echo npm must not run >&2; exit 1";

/** A project on a stand-in for GitHub, whose baseline has been merged unless `isNew`. Each night has a new checkout. */
export async function withRepository({ isNew = false, files = {}, ...world } = {}) {
  const authored = Object.entries({ "types.txt": "aws:s3:bucket\naws:sqs:queue\n", ...files });
  const box = await withClouds({
    ...world,
    signedIn: false,
    files: Object.fromEntries(authored.map(([name, text]) => [`author/${name}`, text])),
    // These sources are plain HTTP, and Node starts much faster with no certificate to load.
    env: { NODE_EXTRA_CA_CERTS: undefined, GIT_CONFIG_NOSYSTEM: "1", DISCO_TODAY: "2027-01-01" },
  });
  const remote = await serveGitHub(box, TOKEN);
  const keys = box.world.aws["us-east-1"];

  async function shell(script) {
    const { code, stdout, stderr } = await box.run("bash", ["-ec", script]);
    expect(code, stderr).toBe(0);
    return stdout;
  }
  function install(name, script) {
    box.write(`bin/${name}`, `#!/usr/bin/env bash\n${script}\n`);
    chmodSync(join(box.cwd, "bin", name), 0o755);
  }
  const { api } = remote;

  // Set REAL_GH to the path of GitHub's CLI to run the tests through it.
  const gh = process.env.REAL_GH ?? `node "${resolve("test/support/fake-gh.mjs")}"`;
  install("gh", `GH_NO_UPDATE_NOTIFIER=1 DO_NOT_TRACK=1 exec ${gh} "$1" "${remote.url}/api/v3/$2" "\${@:3}"`);
  install("npm", NO_NPM);
  if (!isNew) await box.disco(`snapshot --source public --types types.txt --out ${BASELINE}`, { folder: "author" });
  await shell(`git init -q --bare -b trunk origin; cd author; git init -q -b trunk; git add .
    git config user.name test; git config user.email test@example.org
    git commit -qm first; git remote add origin ../origin; git push -qu origin trunk`);

  function run(inputs, github, env) {
    return runAction(box, {
      inputs: { types: "types.txt", ...inputs },
      github: { token: TOKEN, ...github, event: { repository: { default_branch: "trunk" }, ...github.event } },
      env: {
        PATH: join(box.cwd, "bin") + delimiter + box.env.PATH,
        GITHUB_ACTION_PATH: resolve("."),
        GITHUB_SERVER_URL: remote.url,
        GITHUB_REPOSITORY: REPOSITORY,
        GH_REPO: REPOSITORY,
        ...env,
      },
    });
  }

  /** The night of a day of January. `before` is a script that runs in the checkout first. */
  async function night(day, inputs = {}, { before = "", env = {} } = {}) {
    await shell(`rm -rf checkout; git clone -q --depth 1 "file://$PWD/origin" checkout; cd checkout
      git remote set-url origin ${remote.url}/origin; ${before}`);
    return run(inputs, { event_name: "schedule" }, { DISCO_TODAY: `2027-01-${String(day).padStart(2, "0")}`, ...env });
  }

  /**
   * Pushes a commit that `edit` makes to pull request 7, and runs the action as GitHub would: in a shallow checkout of
   * the trial merge, or of the `head`. `onTrunk` edits the base branch, after the event has named its commit.
   */
  async function push(edit, inputs = {}, { ref = "merge", onTrunk = "" } = {}) {
    const hashes = await shell(`cd author; git checkout -q change 2>/dev/null || git checkout -qb change
      ${edit}
      git add -A; git commit -q --allow-empty -m change; git checkout -q trunk; git rev-parse trunk change
      ${onTrunk}
      git commit -qa --allow-empty -m other; git checkout -q --detach; git merge -q --no-ff -m merge change >&2
      git push -qf origin trunk change:refs/pull/7/head HEAD:refs/pull/7/merge
      git rev-parse HEAD; git merge-base trunk change
      cd ..; rm -rf checkout; git init -q checkout; cd checkout; git remote add origin ${remote.url}/origin
      git fetch -q --depth 1 "file://$PWD/../origin" refs/pull/7/${ref}; git checkout -q FETCH_HEAD`);
    const [base, head, merge, mergeBase] = hashes.split("\n");
    api.mergeBases[`${base}...${head}`] = mergeBase;
    const event = { pull_request: { number: 7, base: { sha: base }, head: { sha: head } } };
    return run(inputs, { event_name: "pull_request", event }, { GITHUB_SHA: merge });
  }

  /** Ends the open pull request as a person would, and deletes its branch. */
  async function end(state) {
    api.pulls.at(-1).state = state;
    await shell(`cd origin; ${state === "merged" ? "git update-ref refs/heads/trunk disco/nightly" : ""}
      git branch -qD disco/nightly`);
  }

  return {
    ...box,
    remote,
    shell,
    install,
    night,
    end,
    push,
    api,
    refuse: (...methods) => (api.refused = methods),
    pulls: () => api.pulls,
    pushed: (path, branch = "disco/nightly") => shell(`git -C origin show '${branch}:${path}'`),
    datesRefs: () => shell("git -C origin for-each-ref refs/disco"),
    /** From now on AWS lists its first keys, less the `removed` and with the `added`. */
    cloud({ removed = [], added = [] } = {}) {
      box.world.aws["us-east-1"] = [...keys.filter((key) => !removed.includes(key)), ...added];
    },
  };
}

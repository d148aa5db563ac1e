import { chmodSync, mkdirSync, readdirSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { expect } from "vitest";
import { runAction } from "./action-runner.js";
import { serveGit } from "./git-server.js";
import { withClouds } from "./world.js";

export const TOKEN = "ghs_theTokenOfTheTestJob0123456789";
export const BASELINE = "disco.baseline.json";
export const QUEUE = "AWS::SQS::Queue";

// A test that needs npm puts a stand-in of its own in place of this one.
const NO_NPM = "echo npm must not run >&2; exit 1";

/** A project on a stand-in for GitHub, whose baseline has been merged unless `isNew`. Each night has a new checkout. */
export async function withRepository({ isNew = false, files = {}, ...world } = {}) {
  const own = Object.entries({ "types.txt": "aws:s3:bucket\naws:sqs:queue\n", ...files });
  const box = await withClouds({
    ...world,
    signedIn: false,
    files: Object.fromEntries(own.map(([name, text]) => [`author/${name}`, text])),
    // These sources are plain HTTP, and Node starts much faster with no certificate to load.
    env: { NODE_EXTRA_CA_CERTS: undefined, GIT_CONFIG_NOSYSTEM: "1", DISCO_TODAY: "2027-01-01" },
  });
  const remote = await serveGit(box, TOKEN);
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
  const namesIn = (folder) => readdirSync(join(box.cwd, folder));
  const fieldsOf = (folder) => Object.fromEntries(namesIn(folder).map((name) => [name, box.read(`${folder}/${name}`)]));
  const refuse = (...verbs) => box.write("hub/refuses", verbs.join());

  mkdirSync(join(box.cwd, "hub/pulls"), { recursive: true });
  box.write("hub/token", TOKEN);
  refuse();
  install("gh", `source "${resolve("test/support/fake-gh.sh")}"`);
  install("npm", NO_NPM);
  if (!isNew) await box.disco(`snapshot --source public --types types.txt --out ${BASELINE}`, { folder: "author" });
  await shell(`git init -q --bare -b trunk origin; cd author; git init -q -b trunk; git add .
    git config user.name test; git config user.email test@example.org
    git commit -qm first; git remote add origin ../origin; git push -qu origin trunk`);

  /** The night of a day of January. `before` is a script that runs in the checkout first. */
  async function night(day, inputs = {}, { before = "", env = {} } = {}) {
    await shell(`rm -rf checkout; git clone -q --depth 1 "file://$PWD/origin" checkout; cd checkout
      git remote set-url origin ${remote.url}/origin; ${before}`);
    return runAction(box, {
      inputs: { types: "types.txt", ...inputs },
      github: { token: TOKEN, event: { repository: { default_branch: "trunk" } } },
      env: {
        PATH: join(box.cwd, "bin") + delimiter + box.env.PATH,
        DISCO_TODAY: `2027-01-${String(day).padStart(2, "0")}`,
        FAKE_GH: join(box.cwd, "hub"),
        GITHUB_ACTION_PATH: resolve("."),
        GITHUB_SERVER_URL: remote.url,
        ...env,
      },
    });
  }

  /** Ends the open pull request as a person would, and deletes its branch. */
  async function end(state) {
    box.write(`hub/pulls/${namesIn("hub/pulls").length}/state`, state);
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
    refuse,
    pulls: () => namesIn("hub/pulls").map((number) => fieldsOf(`hub/pulls/${number}`)),
    pushed: (path, branch = "disco/nightly") => shell(`git -C origin show '${branch}:${path}'`),
    datesRefs: () => shell("git -C origin for-each-ref refs/disco"),
    /** From now on AWS lists its first keys, less the `removed` and with the `added`. */
    cloud({ removed = [], added = [] } = {}) {
      box.world.aws["us-east-1"] = [...keys.filter((key) => !removed.includes(key)), ...added];
    },
  };
}

import { expect } from "vitest";
import { sandbox } from "./sandbox.js";

export const configFor = (entry, provider = "aws") =>
  `providers:\n  ${provider}:\n    source: bundled\n    types: [${entry}]\n`;

export const TWO_TYPES = {
  "disco.config.yaml": configFor("{ file: types.txt }"),
  "types.txt": "aws_s3_bucket\naws_sqs_queue\n",
};

const SETTINGS = ["user.name=test", "user.email=test@example.org", "protocol.file.allow=always"];

/** Makes a sandbox a git repository, with its files committed unless `isEmpty`. */
export async function inGit(box, { isEmpty = false } = {}) {
  async function git(args, folder = "") {
    const words = [...SETTINGS.flatMap((setting) => ["-c", setting]), ...args.split(" ")];
    const { code, stdout, stderr } = await box.run("git", words, { folder });
    expect(code, stderr).toBe(0);
    return stdout.trim();
  }
  async function commit(folder = "") {
    await git("add -A", folder);
    await git("commit -qm change", folder);
  }
  /** The exit code, and the keys gained and lost and the names missing, of all providers together. */
  async function changes(flags = "", options = {}) {
    const { code, stdout, stderr } = await box.disco(`diff -o json ${flags}`.trim(), options);
    if (code === 2) throw new Error(stderr);
    const all = (kind, field) => JSON.parse(stdout).flatMap((diff) => diff[kind].map((row) => row[field]));
    return {
      code,
      gained: all("gained", "upstream_key"),
      lost: all("lost", "upstream_key"),
      missing: all("missing", "disco_type"),
    };
  }
  await git("init -q -b trunk");
  if (!isEmpty) await commit();
  return { ...box, git, commit, changes };
}

export const project = (files = TWO_TYPES, options = {}) => inGit(sandbox(files), options);

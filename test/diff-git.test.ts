import { readdirSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { gitTree } from "../src/files/git/tree.js";
import { disk } from "../src/files/tree.js";
import { configFor, project, TWO_TYPES } from "./support/project.js";
import { expectRefusal } from "./support/sandbox.js";

const [BUCKET, QUEUE] = ["AWS::S3::Bucket", "AWS::SQS::Queue"];
const QUEUE_LOST = { code: 1, gained: [], lost: [QUEUE], missing: [] };
const hasLinks = process.platform !== "win32";

test("a commit gives the same files as the disk, for any glob", async () => {
  const names = [
    "a.md",
    "b c.txt",
    ".hidden",
    "docs/a.md",
    "docs/ü.md",
    "docs/[x].md",
    "docs/old/a.md",
    "src/a/b/c.go",
  ];
  const { cwd, git, commit } = await project(
    Object.fromEntries(names.map((name) => [name, `${name}\n`.repeat(9000)])),
    { isEmpty: true },
  );
  if (hasLinks) {
    symlinkSync("../docs/old", join(cwd, "src/linked"));
    symlinkSync("a.md", join(cwd, "link.md"));
    symlinkSync("nowhere", join(cwd, "dangling.md"));
  }
  await commit();
  const before = process.cwd();
  process.chdir(cwd);
  onTestFinished(() => process.chdir(before));
  const tree = gitTree({ root: cwd, commit: await git("rev-parse HEAD") }, () => undefined);
  const step = fc.constantFrom("*", "**", "docs", "src", "linked", "{docs,src}", "*.md", "a.md", "?", "none");
  const glob = fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) => steps.join("/"));
  await fc.assert(
    fc.asyncProperty(
      glob,
      fc.array(glob, { maxLength: 1 }),
      fc.constantFrom("", "docs"),
      async (pattern, except, from) => {
        const paths = await tree.glob(pattern, join(cwd, from), except);
        expect(paths).toEqual(await disk.glob(pattern, join(cwd, from), except));
        const same = await Promise.all(
          paths.map(async (path) => (await tree.read(path)).equals(await disk.read(path))),
        );
        expect(same).not.toContain(false);
      },
    ),
    { seed: 20, numRuns: 80 },
  );
  for (const path of ["", "docs", "docs/ü.md", "link.md", "src/linked", "dangling.md", "a.md/b", "none"]) {
    expect(tree.kindOf(join(cwd, path)), path).toBe(disk.kindOf(join(cwd, path)));
  }
  tree.close();
});

describe("the base", () => {
  test("is read through its own config, from a subfolder, and no file of the repository changes", async () => {
    const { write, changes, cwd } = await project({
      "my tool/disco.config.yaml": configFor(`{ files: "src/**/*.py", pattern: 'TYPE = "(.+)"' }`),
      "my tool/src/bucket.py": `TYPE = "${BUCKET}"`,
      "my tool/src/deep/queue.py": `TYPE = "${QUEUE}"`,
    });
    write("my tool/disco.config.yaml", configFor("{ file: list.txt }"));
    write("my tool/list.txt", BUCKET);
    const times = () => readdirSync(cwd, { recursive: true }).map((path) => [path, statSync(join(cwd, path)).mtimeMs]);
    const before = times();
    expect(await changes("", { folder: "my tool/src" })).toEqual(QUEUE_LOST);
    // As in a hook that changes folder.
    expect(await changes("", { folder: "my tool", env: { GIT_DIR: join(cwd, ".git") } })).toEqual(QUEUE_LOST);
    expect(times()).toEqual(before);
  });

  test("is a revision sooner than a file of the same name", async () => {
    const { write, changes } = await project({ ...TWO_TYPES, trunk: "a program" });
    write("types.txt", BUCKET);
    expect(await changes("trunk")).toEqual(QUEUE_LOST);
  });

  test("has a submodule's list as it was at that commit", async () => {
    const { write, git, commit, changes } = await project(
      { "disco.config.yaml": configFor('{ files: "**/pages/*.md" }'), "lists/pages/aws_s3_bucket.md": "" },
      { isEmpty: true },
    );
    write("lists/pages/aws_sqs_queue.md", "");
    await git("init -q", "lists");
    await commit("lists");
    await commit();
    await git("rm -q pages/aws_sqs_queue.md", "lists");
    await commit("lists");
    expect(await changes()).toEqual(QUEUE_LOST);
  });

  test.runIf(hasLinks)("ends though a link leads back to a folder above it", async () => {
    const { cwd, commit, changes } = await project({
      "disco.config.yaml": configFor('{ files: "docs/**/*.md" }'),
      "docs/aws_s3_bucket.md": "",
      "docs/aws_sqs_queue.md": "",
    });
    for (const name of ["here", "again"]) symlinkSync(".", join(cwd, "docs", name));
    await commit();
    for (const name of ["here", "again", "aws_sqs_queue.md"]) rmSync(join(cwd, "docs", name));
    expect(await changes()).toEqual(QUEUE_LOST);
  });

  test.each([
    ["file", "old/types.txt", "new/types.txt"],
    ["folder", "old", "new"],
  ])("has a --types %s where it was before a move, so that a loss is still seen", async (_, from, to) => {
    const files = from === "old" ? ["aws_s3_bucket.md", "aws_sqs_queue.md"] : ["types.txt"];
    const { git, write, changes } = await project(
      Object.fromEntries(files.map((file) => [`old/${file}`, from === "old" ? file : `${BUCKET}\n${QUEUE}\n`])),
    );
    await git("mv old new");
    if (from === "old") await git("rm -qf new/aws_sqs_queue.md");
    else write(to, BUCKET);
    expect(await changes(`--offline --types ${to}`)).toEqual(QUEUE_LOST);
  });

  test("is exit 2 where a sparse checkout hides a file, whose names would pass for lost", async () => {
    const { git, disco } = await project({
      "disco.config.yaml": configFor('{ files: "docs/**/*.md" }'),
      "docs/s3/aws_s3_bucket.md": "",
      "docs/sqs/aws_sqs_queue.md": "",
    });
    await git("sparse-checkout set --cone docs/s3");
    expectRefusal(await disco("diff"), /aws_sqs_queue.md declares types, and this sparse checkout leaves it out/);
  });

  test("that cannot be read is exit 2, and is named", async () => {
    const { write, disco, commit } = await project({ ...TWO_TYPES, ".gitignore": "types.txt\n" });
    expectRefusal(await disco("diff"), /in HEAD: cannot read types.txt[^]*disco coverage -o json/);
    expectRefusal(await disco("diff --types types.txt"), /types.txt is not kept in git/);
    expectRefusal(await disco("diff --types -", { input: BUCKET }), /is not kept in git/);

    write(".gitignore", "");
    write("types.txt", "version https://git-lfs.github.com/spec/v1\nsize 30\n");
    await commit();
    write("types.txt", BUCKET);
    expectRefusal(await disco("diff"), /in HEAD: .*Git LFS/);
  });

  test("says so of a list outside the repository", async () => {
    const { git, commit, disco, cwd } = await project(
      { "types.txt": BUCKET, "tool/disco.config.yaml": configFor("{ file: ../types.txt }") },
      { isEmpty: true },
    );
    renameSync(join(cwd, ".git"), join(cwd, "unused"));
    await git("init -q", "tool");
    await commit("tool");
    const { code, stderr } = await disco("diff", { folder: "tool" });
    expect([code, stderr]).toEqual([0, expect.stringMatching(/types.txt is outside the repository/)]);
  });
});

describe("a revision that a shallow clone lacks", () => {
  test.each(["origin/trunk", "trunk", "v1.0", "HEAD~1", "origin/feature^", "HASH", "SHORT"])(
    "is exit 2, and the hint's git fetch brings %s",
    async (form) => {
      const { write, git, commit, disco, changes, cwd } = await project();
      const hash = await git("rev-parse HEAD");
      const base = { HASH: hash, SHORT: hash.slice(0, 9) }[form] ?? form;
      await git("tag v1.0");
      await git("checkout -qb feature");
      write("types.txt", BUCKET);
      await commit();
      await git(`clone -q --depth 1 ${pathToFileURL(cwd)} clone`);

      const refusal = await disco(["diff", base], { folder: "clone" });
      expectRefusal(refusal, base);
      await git(/`git (fetch .*)`/.exec(refusal.stderr)[1], "clone");
      expect(await changes(base, { folder: "clone" })).toEqual(QUEUE_LOST);
    },
  );

  test("is told apart from a range", async () => {
    const { disco } = await project();
    expectRefusal(await disco("diff trunk...HEAD"), "$(git merge-base trunk HEAD)");
  });
});

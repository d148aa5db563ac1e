import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.js";

const PAGES = ["README.md", "CONTRIBUTING.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
const textOf = (page) => readFileSync(page, "utf8").replaceAll("\r\n", "\n");

/** All of the README's console blocks, and those of other pages that say which example they run in. */
function stepsIn(page) {
  return [...textOf(page).matchAll(/^```console\n([^]*?)^```/gm)]
    .filter(([, block]) => page === "README.md" || block.startsWith("$ cd examples/"))
    .flatMap(([, block]) => [...block.matchAll(/^\$ (.+)\n((?:(?!\$ ).*\n)*)/gm)])
    .map(([, command, shown]) => ({ command, shown }));
}

test.each(PAGES.filter((page) => stepsIn(page).length > 0))("the examples in %s print what it shows", async (page) => {
  const box = sandbox();
  cpSync("examples", join(box.cwd, "examples"), { recursive: true });
  let folder = "";
  for (const { command, shown } of stepsIn(page)) {
    const [program, ...args] = command.split(" ");
    if (program === "cd") folder = join(folder, args[0]);
    else if (program === "rm") rmSync(join(box.cwd, folder, args[0]));
    else {
      const { code, stdout, stderr } = await box.disco(args, { folder });
      expect(code, stderr).not.toBe(2);
      // A page may leave out what goes to stderr.
      expect(shown.startsWith(stderr) ? stderr + stdout : stdout, command).toBe(shown);
    }
  }
});

const anchorsIn = (page) =>
  [...textOf(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("every link in %s leads somewhere", (page) => {
  const links = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
  const dead = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsIn(target).includes(anchor));
  });
  expect(dead.map(([link]) => link)).toEqual([]);
});

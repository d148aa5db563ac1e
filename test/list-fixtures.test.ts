import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { RULES, rulesPage } from "../scripts/rules.js";
import { DiscoError } from "../src/errors.js";
import { describeList, namesOf, readAs, readPasted } from "./support/list-fixtures.js";

// Each folder is named for a rule. Its expected.txt has a command for each list in it, and what that list gives.
// To add a list, add its command and run `npx vitest run list-fixtures --update`. Then read what was written.

const [PROJECT, FIXTURES] = [resolve("."), resolve("fixtures/lists")];
const expectedIn = (folder) => readFileSync(join(FIXTURES, folder, "expected.txt"), "utf8");
const commandsIn = (folder) => [...expectedIn(folder).matchAll(/^\$ disco types (.+)$/gm)].map(([, args]) => args);

afterAll(() => process.chdir(PROJECT));

async function outcomeOf(command) {
  try {
    const list = await readAs(command);
    expect(namesOf(await readPasted(list.entries)), `the selector for ${command}`).toEqual(namesOf(list));
    return describeList(list);
  } catch (error) {
    if (!(error instanceof DiscoError)) throw error;
    return `refused: ${error.message}\nhint: ${error.hint}\n`;
  }
}

test.each(readdirSync(FIXTURES))(
  "the lists in %s read as expected, and their selectors read the same",
  async (folder) => {
    process.chdir(join(FIXTURES, folder));
    const commands = commandsIn(folder);
    const outcomes = [];
    for (const command of commands) outcomes.push(`$ disco types ${command}\n${await outcomeOf(command)}`);
    await expect(outcomes.join("\n")).toMatchFileSnapshot(resolve("expected.txt"));

    const lists = new Set(commands.map((command) => /--types ([^ /]+)/.exec(command)[1]));
    expect(readdirSync(".").sort()).toEqual([...lists, "expected.txt"].sort());
  },
);

describe("the rules", () => {
  const ids = Object.values(RULES).flatMap((rules) => rules.map(({ id }) => id));

  test.each(ids)("%s decides a name in the fixture of its own name", (id) => {
    expect(expectedIn(id)).toMatch(new RegExp(` (yes|no) +${id}( |$)`, "m"));
  });

  test("have different ids, and no fixture is left over from one that is gone", () => {
    expect(readdirSync(FIXTURES).sort()).toEqual([...ids, "refused"].sort());
  });

  test("are as docs/rules.md has them; `npm run docs:rules` remakes it", () => {
    expect(readFileSync(join(PROJECT, "docs/rules.md"), "utf8")).toBe(rulesPage());
  });
});

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pascalToKebab } from "../../src/text/words.js";
import { bundledWorld } from "../loopback/bundled-world.js";
import { costResult, DISCO, peakMegabytes, scratch, scratchFile } from "./measure.js";
import type { Result } from "./measure.js";

const FILES = 50_000;
const TYPES = 1000;
const MOST = { milliseconds: 10_000, megabytes: 500 };

/** About 2 KB of code, with strings that no other file has. */
function codeOf(number: number): string {
  const method = (step: number): string =>
    `    def step_${step}(self, client):\n        return client.call("action_${step}", field="setting_${step < 2 ? number : step}")\n`;
  return `class Unit${number}:\n${Array.from({ length: 24 }, (_, step) => method(step)).join("\n")}`;
}

/** A tool with code and a page for each type, a table of every key, and a great deal else. */
function* filesOf(keys: readonly string[]): Generator<[path: string, text: string]> {
  yield ["data/regions.json", JSON.stringify(Object.fromEntries(keys.map((key) => [key, ["us-east-1"]])), null, 2)];
  for (const [number, key] of keys.slice(0, TYPES).entries()) {
    const [, service = "", kind = ""] = key.split("::").map(pascalToKebab);
    yield [`tool/${service}/${kind}.py`, `RESOURCE_TYPE = "${key}"\n\n${codeOf(number)}`];
    yield [`docs/${service}-${kind}.md`, `# ${key}\n`];
  }
  for (let number = 2 * TYPES + 1; number < FILES; number += 1) {
    const stem = `packages/group-${number % 50}/part-${number % 1000}/unit_${number}`;
    if (number % 10 === 0) yield [`${stem}.json`, JSON.stringify({ id: stem, source: codeOf(number) })];
    else if (number % 10 === 1) yield [`${stem}.md`, `# Unit ${number}\n\n${codeOf(number)}`];
    else yield [`${stem}.py`, codeOf(number)];
  }
}

/** A bare `disco init` at the root of a large repository. */
export async function largeRepository(): Promise<Result[]> {
  const root = join(scratch, "repository");
  for (const [path, text] of filesOf((await bundledWorld()).aws["us-east-1"] ?? [])) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  // The run starts in the repository, and ends where its peak is looked for.
  const enter = `process.chdir(${JSON.stringify(root)}); process.prependListener("exit", () => process.chdir(".."));`;
  const started = performance.now();
  const megabytes = await peakMegabytes(["--require", scratchFile("enter.cjs", enter), DISCO, "init", "--offline"]);
  const milliseconds = performance.now() - started;
  const name = "`init` in a repository of 50,000 files";
  return [costResult(name, { milliseconds, megabytes }, MOST)];
}

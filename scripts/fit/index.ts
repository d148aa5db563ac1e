import { readdir } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { DiscoError, messageOf } from "../../src/errors.js";
import { replaceFile } from "../../src/files/write.js";
import { alignColumns } from "../../src/render/columns.js";
import { WEIGHTS } from "../../src/suggest/rank/features.js";
import { choicesIn, fitWeights } from "./regression.js";
import { scoreOf } from "./score.js";
import type { Score } from "./score.js";
import { readSet } from "./sets.js";
import type { LabelledSet } from "./sets.js";

interface Flags {
  upstream: string[];
  leaveOut?: boolean;
  misses?: boolean;
  write?: boolean;
}

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The project's own label files are named for their providers. */
async function projectSets(): Promise<string[]> {
  return (await readdir(here("labels"))).sort().map((file) => `${file.split("-")[0]}=${here(`labels/${file}`)}`);
}

function report(sets: readonly LabelledSet[], scores: readonly Score[]): string {
  const sum = (figure: Exclude<keyof Score, "misses">): number => scores.reduce((all, score) => all + score[figure], 0);
  const line = (title: string, { precision, recall, high, wrong }: Omit<Score, "misses">): string[] => [
    title,
    ...[precision, recall].map((figure) => `${figure.toFixed(1)}%`),
    `${wrong} of ${high}`,
  ];
  const { length } = scores;
  return alignColumns([
    ["SET", "PRECISION", "RECALL", "WRONG HIGH"],
    ...scores.map((score, at) => line(sets[at]?.title ?? "", score)),
    line("all", {
      precision: sum("precision") / length,
      recall: sum("recall") / length,
      high: sum("high"),
      wrong: sum("wrong"),
    }),
  ]);
}

async function fit(paths: string[], flags: Flags): Promise<void> {
  const sets = await Promise.all([...(await projectSets()), ...paths].map((path) => readSet(path, flags.upstream)));
  const rough = fitWeights(
    sets.flatMap((set) => choicesIn(set, WEIGHTS)),
    WEIGHTS,
  );
  const choices = sets.map((set) => choicesIn(set, rough));
  const weights = fitWeights(choices.flat(), rough);
  const scores = sets.map((set, at) =>
    scoreOf(set, flags.leaveOut ? fitWeights(choices.toSpliced(at, 1).flat(), weights) : weights),
  );
  if (flags.misses) console.log(alignColumns(scores.flatMap(({ misses }) => misses)));
  console.log(report(sets, scores));
  if (flags.write)
    await replaceFile(here("../../src/suggest/rank/weights.json"), `${JSON.stringify(weights, null, 2)}\n`);
}

await new Command("npm run fit --")
  .description("fit the weights of disco suggest to the project's label files, and to any others given")
  .argument(
    "[PROVIDER=FILE...]",
    "lines of a name, its kind (same, part, unlisted, none) and its keys, with tabs between",
  )
  .option(
    "--upstream <PROVIDER=FILE>",
    "keys, one a line, in place of the bundled data",
    (value, all: string[]) => [...all, value],
    [],
  )
  .option("--leave-out", "score each set with weights that were fitted without it")
  .option("--misses", "list the names that end up wrong")
  .option("--write", "store the weights in src/suggest/rank/weights.json")
  .action(fit)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof DiscoError ? `${error.message}\n${error.hint}` : messageOf(error));
    process.exitCode = 2;
  });

import { join } from "node:path";
import { expect, test } from "vitest";
import { choicesIn, fitWeights } from "../scripts/fit/regression.js";
import { scoreOf } from "../scripts/fit/score.js";
import { readSet } from "../scripts/fit/sets.js";
import { WEIGHTS } from "../src/suggest/rank/features.js";
import { sandbox } from "./support/sandbox.js";

test("weights that are fitted from nothing to one list serve another", async () => {
  const [taught, tried] = await Promise.all(
    ["pascal", "dotted"].map((style) => readSet(`gcp=scripts/fit/labels/gcp-${style}.tsv`, [])),
  );
  const zeros = Object.fromEntries(Object.keys(WEIGHTS).map((feature) => [feature, 0]));
  const { high, wrong } = scoreOf(tried, fitWeights(choicesIn(taught, zeros), zeros));
  expect(high).toBeGreaterThan(30);
  expect(wrong / high).toBeLessThan(0.1);
});

test("the stored weights keep Azure's run-together names right", async () => {
  const { precision, recall } = scoreOf(await readSet("azure=scripts/fit/labels/azure-lumped.tsv", []));
  expect(precision).toBeGreaterThanOrEqual(99);
  expect(recall).toBeGreaterThanOrEqual(88);
});

test("bad arguments and labels are refused", async () => {
  const { cwd } = sandbox({ "labels.tsv": "ami\tsame\n" });
  await expect(readSet("labels.tsv", [])).rejects.toThrow("is not PROVIDER=FILE");
  await expect(readSet(`aws=${join(cwd, "labels.tsv")}`, [])).rejects.toThrow("ami has no key");
});

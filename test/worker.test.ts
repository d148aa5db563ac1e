import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { startWorker } from "../src/net/worker.js";
import { withClouds } from "./support/world.js";

test("a program that fetches twice gets both answers, and then ends by itself", async () => {
  const main = `import { coverage } from ${JSON.stringify(pathToFileURL(resolve("dist/index.js")))};
    for (const source of ["public", "live"]) {
      const matrices = await coverage({ types: "types.txt", source });
      console.log(matrices.map(({ rows }) => rows.filter(({ bucket }) => bucket === "covered").length).join());
    }`;
  const { run } = await withClouds({ files: { "main.mjs": main } });
  expect(await run(process.execPath, ["main.mjs"])).toEqual({ code: 0, stdout: "2,1,2\n2,1,2\n", stderr: "" });
});

test("a worker that dies fails its calls, and the next call gets a new one", async () => {
  const double = startWorker(`const { parentPort } = require("node:worker_threads");
    parentPort.on("message", ([number]) => {
      if (number < 0) throw new Error("out of memory");
      parentPort.postMessage({ result: number * 2 });
    });`);
  expect(await Promise.all([double(1), double(2)])).toEqual([2, 4]);
  await expect(double(-1)).rejects.toThrow("out of memory");
  expect(await double(3)).toBe(6);
});

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const [BUCKET, QUEUE, TOPIC] = ["AWS::S3::Bucket", "AWS::SQS::Queue", "AWS::SNS::Topic"];
const TYPES = { "types.txt": "aws:s3:bucket\naws:sqs:queue\n" };
const onDay = (day) => ({ env: { DISCO_TODAY: `2027-01-${String(day).padStart(2, "0")}` } });

/** A job that starts each day from the same committed baseline, and keeps only dates.json. */
async function statelessJob() {
  const box = sandbox({ ...TYPES, "keys.txt": [BUCKET, QUEUE, TOPIC].join("\n") });
  const inputs = "--types types.txt --upstream keys.txt";
  await box.disco(`snapshot --out base.json ${inputs}`, onDay(1));
  let committed = box.read("base.json");
  async function run(day, keys, flags = "--update") {
    box.write("base.json", committed);
    box.write("keys.txt", keys.join("\n"));
    const words = `drift --baseline base.json --dates dates.json --grace 2d ${inputs} -o json ${flags}`;
    const { code, stdout } = await box.disco(words.trim(), onDay(day));
    return { code, ...JSON.parse(stdout)[0] };
  }
  return { ...box, run, merge: () => (committed = box.read("base.json")) };
}

describe("--dates", () => {
  test("lets a grace run out, while each report has all that the baseline lacks", async () => {
    const { run, read, cwd } = await statelessJob();
    await run(1, [BUCKET, QUEUE, TOPIC]);
    expect(existsSync(join(cwd, "dates.json"))).toBe(false);

    const report = { removed: [TOPIC, QUEUE], broken: [{ since: "2027-01-02" }] };
    expect(await run(2, [BUCKET])).toMatchObject({ ...report, code: 0 });
    const files = [read("base.json"), read("dates.json")];
    expect(await run(3, [BUCKET], "")).toMatchObject({ ...report, code: 0 });
    expect(await run(4, [BUCKET])).toMatchObject({ ...report, code: 1 });
    expect([read("base.json"), read("dates.json")]).toEqual(files);

    expect(await run(5, [BUCKET, QUEUE, TOPIC])).toMatchObject({ code: 0, returned: [QUEUE] });
    expect(read("dates.json")).toBe("");
    expect(JSON.parse(read("base.json")).providers.aws.changed).toBe("2027-01-01");
  });

  test("knows that a key which the baseline has as gone came back, so its next grace is whole", async () => {
    const { run, merge } = await statelessJob();
    await run(2, [BUCKET, TOPIC]);
    merge();
    expect(await run(5, [BUCKET, QUEUE, TOPIC])).toMatchObject({ returned: [QUEUE] });
    expect(await run(6, [BUCKET, QUEUE, TOPIC])).not.toHaveProperty("returned");
    expect(await run(7, [BUCKET, TOPIC])).toMatchObject({ code: 0, broken: [{ since: "2027-01-07" }] });
  });

  test("starts no grace without --update", async () => {
    const { run, cwd } = await statelessJob();
    expect((await run(2, [BUCKET, TOPIC], "")).code).toBe(1);
    expect(existsSync(join(cwd, "dates.json"))).toBe(false);
  });

  test("counts on from the dates that the action of 0.2 kept under refs/disco/", async () => {
    const [baseline, dates] = ["baseline", "dates"].map((name) => readFileSync(`fixtures/action-v0.2/${name}.json`));
    const { world, json, write } = await withClouds({ files: { ...TYPES, "dates.json": dates } });
    world.aws["us-east-1"] = [BUCKET, TOPIC];
    const brokenOn = async (day) => {
      write("base.json", baseline);
      const flags = "--baseline base.json --dates dates.json --types types.txt --grace 14d --update";
      return (await json(`drift ${flags}`, onDay(day)))[0].broken;
    };
    const broken = { disco_type: "aws:sqs:queue", upstream_key: QUEUE, since: "2027-01-02" };
    expect([await brokenOn(15), await brokenOn(16)]).toEqual([[{ ...broken, waiting: true }], [broken]]);
  });

  test.each([
    ["--dates ./base.json", /names the baseline/],
    ["--dates types.txt", /types.txt:1: not valid JSON/],
    ["--dates -", /standard input/],
    ["--dates dates.json --save-markdown dates.json", /would overwrite dates.json/],
  ])("refuses %s, and changes no file", async (flags, cause) => {
    const { disco, read, write } = await statelessJob();
    const files = () => [read("base.json"), read("types.txt")];
    const before = files();
    write("keys.txt", BUCKET);
    expectRefusal(await disco(`drift --baseline base.json --upstream keys.txt --update ${flags}`), cause);
    expect(files()).toEqual(before);
  });
});

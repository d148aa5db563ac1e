import { appendFileSync } from "node:fs";
import table from "../../providers/aws/other-names.json" with { type: "json" };
import { formatCount } from "../../src/text/phrases.js";
import { bestOf, DISCO, peakMegabytes, scratchFile, seconds } from "./measure.js";
import type { Result } from "./measure.js";

const [FEW, MANY] = [50_000, 500_000];
const BATCH = 10_000;

// EC2 has the most shapes of ARN, so its ARNs take the longest to tell apart.
const EC2_SHAPES = Object.keys(table.arns).filter((shape) => shape.startsWith("ec2:"));

/** As `aws resourcegroupstaggingapi get-resources` prints a resource: an ARN, with no type beside it. */
function record(index: number): string {
  const resource = EC2_SHAPES[index % EC2_SHAPES.length]?.slice("ec2:".length).replaceAll("*", `id-${index}`) ?? "";
  const Tags = ["team", "stage", "cost-centre", "owner"].map((Key) => ({ Key, Value: `${Key}-${index % 97}` }));
  const json = JSON.stringify({ ResourceARN: `arn:aws:ec2:eu-west-1:123456789012:${resource}`, Tags }, null, 4);
  return (index === 0 ? "" : ",\n") + json.replace(/^/gm, " ".repeat(8));
}

function commandFor(count: number): string[] {
  const path = scratchFile(`inventory-${count}.json`, '{\n    "ResourceTagMappingList": [\n');
  for (let first = 0; first < count; first += BATCH)
    appendFileSync(path, Array.from({ length: BATCH }, (_, index) => record(first + index)).join(""));
  appendFileSync(path, "\n    ]\n}\n");
  return [DISCO, "coverage", "--offline", "--summary", "--against", path];
}

export async function inventory(): Promise<Result[]> {
  const [few, many] = [commandFor(FEW), commandFor(MANY)];
  const [short = NaN, long = NaN] = await bestOf(2, [few, many]);
  const megabytes = await peakMegabytes(many);
  const name = `An inventory of ${formatCount(MANY)} resources`;
  return [
    {
      name,
      measured: `${seconds(long)}, ${megabytes} MB`,
      target: "10 s, 1,000 MB",
      isMet: long <= 10_000 && megabytes <= 1000,
    },
    {
      name: `The same, against ${formatCount(FEW)}`,
      measured: `${(long / short).toFixed(1)}×`,
      target: "11×",
      isMet: long <= 11 * short,
    },
  ];
}

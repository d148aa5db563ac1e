import { splitWords } from "../../src/text/words.js";
import { bundledKeys } from "../loopback/bundled-world.js";
import { bestOf, DISCO, peakMegabytes, scratchFile, seconds } from "./measure.js";
import type { Result } from "./measure.js";

export async function offline(): Promise<Result[]> {
  const table = [DISCO, "coverage", "--offline"];
  const [bare = NaN, asTable = NaN, asJson = NaN] = await bestOf(30, [["-e", "0"], table, [...table, "-o", "json"]]);
  const againstNode = (name: string, time: number, most: number): Result => ({
    name,
    measured: `${(time / bare).toFixed(2)}× (${time.toFixed(0)} ms, ${bare.toFixed(0)} ms)`,
    target: `${most}×`,
    isMet: time <= most * bare,
  });
  return [
    againstNode("`coverage --offline`, against `node -e 0`", asTable, 3),
    // The limit is what version 0.1 takes.
    againstNode("The same with `-o json`", asJson, 4),
  ];
}

export async function manyKeys(): Promise<Result[]> {
  const command = (count: number): string[] => {
    const keys = Array.from({ length: count }, (_, index) => `AWS::Service${(index * 7919) % 500}::Type${index}`);
    return [DISCO, "coverage", "--provider", "aws", "--upstream", scratchFile(`keys-${count}.txt`, keys.join("\n"))];
  };
  const [few, many] = [command(20_000), command(200_000)];
  const [small = NaN, large = NaN] = await bestOf(3, [few, many]);
  const peak = await peakMegabytes(many);
  const measured = `${(large / small).toFixed(1)}× (${seconds(large)}), ${peak} MB`;
  return [
    {
      name: "200,000 upstream keys, against 20,000",
      measured,
      target: "11×, 500 MB",
      isMet: large <= 11 * small && peak <= 500,
    },
  ];
}

export async function terraformSchema(): Promise<Result[]> {
  const attribute = (resource: number, index: number): [string, unknown] => [
    `attribute_${resource}_${index}`,
    { type: ["list", "string"], optional: true, description_kind: "plain" },
  ];
  const resources = Array.from({ length: 1500 }, (_, resource): [string, unknown] => [
    `aws_service${resource % 200}_type${resource}`,
    {
      version: 0,
      block: { attributes: Object.fromEntries(Array.from({ length: 460 }, (__, index) => attribute(resource, index))) },
    },
  ]);
  const dump = JSON.stringify({
    format_version: "1.0",
    provider_schemas: { aws: { resource_schemas: Object.fromEntries(resources) } },
  });
  const command = [DISCO, "coverage", "--offline", "--types", scratchFile("schema.json", dump)];
  const [time = NaN] = await bestOf(3, [command]);
  const peak = await peakMegabytes(command);
  const name = `A Terraform schema of ${Math.round(dump.length / 1e6)} MB`;
  return [{ name, measured: `${seconds(time)}, ${peak} MB`, target: "3 s, 1 GB", isMet: time < 3000 && peak < 1000 }];
}

export async function suggestions(): Promise<Result[]> {
  const bundled = Object.values(await bundledKeys("azure")).flat();
  const keys = [...bundled, ...bundled.map((key) => `${key}/revisions`)].slice(0, 6000);
  const upstream = scratchFile("suggest-keys.txt", keys.join("\n"));
  // A key's service and last words. The extra word keeps the name from matching by spelling.
  const nameOf = (index: number): string => {
    const [, service = "", ...rest] = splitWords(keys[(index * 37) % keys.length] ?? "");
    return ["azurerm", service, ...rest.slice(-3), `kind${index}`].join("_");
  };
  const command = (count: number): string[] => {
    const names = scratchFile(
      `names-${count}.txt`,
      Array.from({ length: count }, (_, index) => nameOf(index)).join("\n"),
    );
    return [DISCO, "suggest", "--types", names, "--upstream", upstream, "-o", "json"];
  };
  const [small = NaN, large = NaN] = await bestOf(3, [command(1000), command(10_000)]);
  return [
    { name: "`suggest`, 1,000 names and 6,000 keys", measured: seconds(small), target: "1.5 s", isMet: small < 1500 },
    {
      name: "`suggest`, ten times the names",
      measured: `${(large / small).toFixed(1)}×`,
      target: "11×",
      isMet: large <= 11 * small,
    },
  ];
}

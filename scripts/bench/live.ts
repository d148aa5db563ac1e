import { bundledWorld } from "../loopback/bundled-world.js";
import { startClouds } from "../loopback/index.js";
import { realSizeAnswers, realSizeApis } from "../loopback/real-size.js";
import { bestOf, DISCO, seconds } from "./measure.js";
import type { Result } from "./measure.js";

const LATENCY_MS = 200;
// As many types as us-east-1 has. With one empty page among them, they take 18 pages.
const [AWS_TYPES, AWS_PAGES] = [1602, 18];
// Gives about the real size: 30 MB of documents for the catalogue's APIs, and 85 MB with --scope cloud.
const SCHEMAS_PER_COLLECTION = 100;

function roundTrips(name: string, time: number, most: number): Result {
  const measured = `${(time / LATENCY_MS).toFixed(1)} (${seconds(time)})`;
  return { name: `${name}, in round trips`, measured, target: String(most), isMet: time <= most * LATENCY_MS };
}

export async function live(): Promise<Result[]> {
  const world = await bundledWorld();
  const aws = world.aws["us-east-1"]?.slice(0, AWS_TYPES) ?? [];
  const answers = realSizeAnswers(aws, world.bicep);
  const clouds = await startClouds({
    ...world,
    aws: { "us-east-1": aws },
    gcp: realSizeApis(world.gcp),
    interfere: ({ route }) => answers[route],
    latency: LATENCY_MS,
    schemasPerCollection: SCHEMAS_PER_COLLECTION,
  });
  const commands = [
    "--source live",
    "--source live --provider gcp",
    "--source public -o json",
    "--source public -o json --scope cloud",
  ].map((flags) => [DISCO, "coverage", "--refresh", ...flags.split(" ")]);
  const env = { ...clouds.endpoints, ...clouds.credentials };
  const [all = NaN, gcp = NaN, open = NaN, cloud = NaN] = await bestOf(8, commands, env);
  await clouds.close();

  const floor = AWS_PAGES * LATENCY_MS;
  return [
    {
      name: "All three live, against AWS's 18 pages",
      measured: `${(all / floor).toFixed(2)}× (${seconds(all)})`,
      target: "1.15×",
      isMet: all <= 1.15 * floor,
    },
    roundTrips("GCP live", gcp, 6),
    roundTrips("All three public, with facts", open, 5),
    roundTrips("The same with `--scope cloud`", cloud, 8),
  ];
}

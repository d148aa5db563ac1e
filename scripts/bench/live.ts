import { bundledWorld } from "../loopback/bundled-world.js";
import { startClouds } from "../loopback/index.js";
import { bestOf, DISCO, seconds } from "./measure.js";
import type { Result } from "./measure.js";

const LATENCY_MS = 200;
// As many types as us-east-1 has. With one empty page among them, they take 18 pages.
const [AWS_TYPES, AWS_PAGES] = [1602, 18];
// Makes the documents in the catalogue's scope some 30 MB in all, as the real ones are.
const SCHEMAS_PER_COLLECTION = 100;

export async function live(): Promise<Result[]> {
  const world = await bundledWorld();
  const aws = { "us-east-1": world.aws["us-east-1"]?.slice(0, AWS_TYPES) ?? [] };
  const clouds = await startClouds({
    ...world,
    aws,
    latency: LATENCY_MS,
    schemasPerCollection: SCHEMAS_PER_COLLECTION,
  });
  const command = [DISCO, "coverage", "--source", "live", "--refresh"];
  const [all = NaN, gcp = NaN] = await bestOf(8, [command, [...command, "--provider", "gcp"]], {
    ...clouds.endpoints,
    ...clouds.credentials,
  });
  await clouds.close();

  const floor = AWS_PAGES * LATENCY_MS;
  return [
    {
      name: "All three live, against AWS's 18 pages",
      measured: `${(all / floor).toFixed(2)}× (${seconds(all)})`,
      target: "1.15×",
      isMet: all <= 1.15 * floor,
    },
    {
      name: "GCP live, in round trips",
      measured: `${(gcp / LATENCY_MS).toFixed(1)} (${seconds(gcp)})`,
      target: "6",
      isMet: gcp <= 6 * LATENCY_MS,
    },
  ];
}

import { execFileSync } from "node:child_process";
import { names } from "../src/index.js";

// Together these two have nearly every AWS type. `npm run snapshots -- --region eu-west-1` adds another.
const REGIONS = "us-east-1,us-west-2";

for (const provider of names()) {
  const flags = [
    "--provider",
    provider,
    "--source",
    "public",
    "--all-services",
    "--region",
    REGIONS,
    "--timeout",
    "5m",
  ];
  const out = ["--out", `providers/${provider}/snapshot.json`];
  execFileSync(process.execPath, ["dist/disco.cjs", "snapshot", ...flags, ...out, ...process.argv.slice(2)], {
    stdio: "inherit",
  });
}

// Stands in for `az account get-access-token`. It logs the resource, and its token names the tenant.
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

const { AZURE_CONFIG_DIR, AZ_COMPLAINT } = process.env;
const option = (name) => process.argv.find((_, index) => process.argv[index - 1] === `--${name}`);
appendFileSync(join(AZURE_CONFIG_DIR, "resources.log"), `${option("resource")}\n`);

if (AZ_COMPLAINT) {
  process.stderr.write(`ERROR: ${AZ_COMPLAINT}\n`);
  process.exitCode = 1;
} else {
  const { subscriptions } = JSON.parse(readFileSync(join(AZURE_CONFIG_DIR, "azureProfile.json"), "utf8").trim());
  const asked = option("subscription");
  const { tenantId } = subscriptions.find(({ id, isDefault }) => (asked ? id === asked : isDefault));
  process.stdout.write(JSON.stringify({ accessToken: option("tenant") ?? tenantId, expires_on: 4_102_444_800 }));
}

import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Location, RegistryRequest } from "../../src/matrix/provider.js";
import { endpoint, setting } from "../../src/net/endpoint.js";

const PUBLIC_ARM = "https://management.azure.com";
const BICEP_INDEX = "https://raw.githubusercontent.com/Azure/bicep-types-az/main/generated/index.json";

const SOVEREIGN_CLOUDS = [
  { name: "Azure Government", login: /microsoftonline\.us/i, arm: "https://management.usgovcloudapi.net" },
  { name: "Azure China", login: /(chinacloudapi|microsoftonline)\.cn/i, arm: "https://management.chinacloudapi.cn" },
];

const CREDENTIAL_VARIABLES = [
  "AZURE_CLIENT_SECRET",
  "AZURE_CLIENT_CERTIFICATE_PATH",
  "AZURE_FEDERATED_TOKEN_FILE",
  "AZURE_PASSWORD",
  "IDENTITY_ENDPOINT",
];

/** AZURE_AUTHORITY_HOST picks the cloud, as it does for signing in. */
export function armEndpoint(): URL {
  const cloud = SOVEREIGN_CLOUDS.find(({ login }) => login.test(setting("AZURE_AUTHORITY_HOST") ?? ""));
  return endpoint("DISCO_AZURE_ENDPOINT", cloud?.arm ?? PUBLIC_ARM);
}

export function indexUrl(): URL {
  return endpoint("DISCO_AZURE_INDEX_URL", BICEP_INDEX);
}

export function subscriptionOf({ subscription }: { subscription?: string }): string | undefined {
  return (subscription ?? setting("AZURE_SUBSCRIPTION_ID")) || undefined;
}

/** The accounts that `az login` has recorded. The file outlives `az logout`, with an empty list. */
async function cliAccounts(): Promise<string | undefined> {
  const folder = setting("AZURE_CONFIG_DIR") ?? join(homedir(), ".azure");
  const profile = await readFile(join(folder, "azureProfile.json"), "utf8").catch(() => "");
  return /"subscriptions"\s*:\s*\[\s*\{/.test(profile) ? profile : undefined;
}

export async function credentials(request: RegistryRequest): Promise<"named" | "configured" | "none"> {
  if (request.subscription) return "named";
  const asksForManagedIdentity = /^managedidentity/i.test(setting("AZURE_TOKEN_CREDENTIALS") ?? "");
  return CREDENTIAL_VARIABLES.some(setting) || asksForManagedIdentity || (await cliAccounts()) ? "configured" : "none";
}

export async function locate(source: "live" | "public", request: RegistryRequest): Promise<Location> {
  if (source === "public") return { origin: "Bicep type index", identity: [indexUrl().href] };
  const arm = armEndpoint();
  return {
    origin: "ARM Providers/List",
    cloud: SOVEREIGN_CLOUDS.find((cloud) => cloud.arm === arm.origin)?.name,
    subscription: subscriptionOf(request)?.toLowerCase(),
    identity: [arm.href, setting("AZURE_TENANT_ID"), setting("AZURE_CLIENT_ID"), await cliAccounts()],
  };
}

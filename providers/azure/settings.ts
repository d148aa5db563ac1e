import type { Location, RegistryRequest } from "../../src/matrix/provider.js";
import { endpoint, setting } from "../../src/net/endpoint.js";
import { UpstreamError } from "../../src/net/errors.js";
import { cliLogin } from "./cli-login.js";
import type { CliLogin } from "./cli-login.js";

const BICEP_INDEX = "https://raw.githubusercontent.com/Azure/bicep-types-az/main/generated/index.json";

const COMMERCIAL = { cliName: "AzureCloud", arm: "https://management.azure.com" };
const SOVEREIGN_CLOUDS = [
  {
    name: "Azure Government",
    cliName: "AzureUSGovernment",
    login: /microsoftonline\.us/i,
    arm: "https://management.usgovcloudapi.net",
  },
  {
    name: "Azure China",
    cliName: "AzureChinaCloud",
    login: /(chinacloudapi|microsoftonline)\.cn/i,
    arm: "https://management.chinacloudapi.cn",
  },
];

const CREDENTIAL_VARIABLES = [
  "AZURE_CLIENT_SECRET",
  "AZURE_CLIENT_CERTIFICATE_PATH",
  "AZURE_FEDERATED_TOKEN_FILE",
  "AZURE_PASSWORD",
  "IDENTITY_ENDPOINT",
];

/** The login of `az`, unless the credential chain will use other credentials. */
export async function loginInUse(request: RegistryRequest): Promise<CliLogin | undefined> {
  const chain = setting("AZURE_TOKEN_CREDENTIALS");
  const isInUse = chain ? /^(dev|AzureCliCredential)$/i.test(chain) : !CREDENTIAL_VARIABLES.some(setting);
  return isInUse ? cliLogin(subscriptionOf(request)) : undefined;
}

/** ARM's address in the cloud that issues the token. Undefined for a custom cloud with no endpoint set. */
function knownEndpoint(login: CliLogin | undefined): URL | undefined {
  const named = (login?.cloud ?? COMMERCIAL.cliName).toLowerCase();
  const cloud =
    SOVEREIGN_CLOUDS.find((candidate) => candidate.login.test(setting("AZURE_AUTHORITY_HOST") ?? "")) ??
    [COMMERCIAL, ...SOVEREIGN_CLOUDS].find(({ cliName }) => cliName.toLowerCase() === named);
  return cloud || setting("DISCO_AZURE_ENDPOINT") ? endpoint("DISCO_AZURE_ENDPOINT", cloud?.arm ?? "") : undefined;
}

export function armEndpoint(login: CliLogin | undefined): URL {
  const arm = knownEndpoint(login);
  if (arm) return arm;
  throw new UpstreamError("credentials", `az is set to the cloud "${login?.cloud ?? ""}", whose address is not known`, {
    hint: "Put its Resource Manager's address in DISCO_AZURE_ENDPOINT, or use --source public, which needs no account.",
  });
}

export function indexUrl(): URL {
  return endpoint("DISCO_AZURE_INDEX_URL", BICEP_INDEX);
}

export function subscriptionOf({ subscription }: { subscription?: string }): string | undefined {
  return (subscription ?? setting("AZURE_SUBSCRIPTION_ID")) || undefined;
}

export async function credentials(request: RegistryRequest): Promise<"named" | "configured" | "none"> {
  if (request.subscription) return "named";
  const asksForManagedIdentity = /^managedidentity/i.test(setting("AZURE_TOKEN_CREDENTIALS") ?? "");
  return CREDENTIAL_VARIABLES.some(setting) || asksForManagedIdentity || (await cliLogin(undefined))
    ? "configured"
    : "none";
}

export async function locate(source: "live" | "public", request: RegistryRequest): Promise<Location> {
  if (source === "public") return { origin: "Bicep type index", identity: [indexUrl().href] };
  const login = await loginInUse(request);
  const arm = knownEndpoint(login);
  return {
    origin: "ARM Providers/List",
    cloud: SOVEREIGN_CLOUDS.find((cloud) => cloud.arm === arm?.origin)?.name,
    subscription: subscriptionOf(request)?.toLowerCase(),
    identity: [arm?.href, setting("AZURE_TENANT_ID"), setting("AZURE_CLIENT_ID"), login?.profile],
  };
}

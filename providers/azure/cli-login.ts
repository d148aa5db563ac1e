import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { setting } from "../../src/net/endpoint.js";

/** What `az login` and `az cloud set` have recorded. */
export interface CliLogin {
  /** The active cloud, as `az` names it. */
  cloud: string | undefined;
  /** The subscription that was asked for, if `az` has an account for it. */
  subscription: string | undefined;
  /** The text of azureProfile.json. It is part of the cache's key, since it changes with the account. */
  profile: string;
}

const CLOUD_IN_CONFIG = /^\[cloud\][^[]*?^name[ \t]*[=:][ \t]*(\S+)/m;

function cliFile(name: string): Promise<string> {
  return readFile(join(setting("AZURE_CONFIG_DIR") ?? join(homedir(), ".azure"), name), "utf8").catch(() => "");
}

/** Undefined if nobody is logged in. The profile outlives `az logout`, with an empty list. */
export async function cliLogin(subscription: string | undefined): Promise<CliLogin | undefined> {
  const profile = await cliFile("azureProfile.json");
  // Imported here, so that a machine without `az` does not wait for zod to load.
  const accounts = profile ? (await import("./cli-profile.js")).accountsIn(profile) : [];
  if (accounts.length === 0) return undefined;

  const asked = subscription ? accounts.find(({ id }) => id?.toLowerCase() === subscription.toLowerCase()) : undefined;
  const account = asked ?? accounts.find(({ isDefault }) => isDefault) ?? accounts[0];
  const active = setting("AZURE_CLOUD_NAME") ?? CLOUD_IN_CONFIG.exec(await cliFile("config"))?.[1];
  return { cloud: active ?? account?.environmentName, subscription: asked?.id, profile };
}

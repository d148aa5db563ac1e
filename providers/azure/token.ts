import { exec } from "node:child_process";
import { AggregateAuthenticationError, DefaultAzureCredential } from "@azure/identity";
import type { AccessToken } from "@azure/identity";
import { messageOf } from "../../src/errors.js";
import type { FetchOptions } from "../../src/matrix/provider.js";
import { signIn } from "../../src/net/kit.js";
import type { Send } from "../../src/net/kit.js";
import type { CliLogin } from "./cli-login.js";
import { pipelineOptions } from "./handler.js";

// Off the cloud, this address is expected not to answer.
const METADATA_HOST = "169.254.169.254";
const ENTRA_REASON = /AADSTS\d+.*?(?=\s*(?:Trace ID:|$))/m;

/** A token from the default credential chain. */
export function tokenFor(
  resource: string,
  login: CliLogin | undefined,
  send: Send,
  options: FetchOptions,
): Promise<AccessToken> {
  const { signal } = options;
  async function obtain(watched: Send): Promise<AccessToken> {
    // The chain hands its options on to `az`, which picks the account and the tenant by the subscription.
    const chainOptions = { ...pipelineOptions(watched), subscription: login?.subscription };
    try {
      return await new DefaultAzureCredential(chainOptions).getToken(`${resource}/.default`, { abortSignal: signal });
    } catch (error) {
      // The first line of a whole chain's failure says only that it failed.
      if (!(error instanceof AggregateAuthenticationError)) throw error;
      const reason =
        ENTRA_REASON.exec(messageOf(error))?.[0] ?? (login && (await errorFromCli(resource, login, signal)));
      throw reason ? new Error(reason) : error;
    }
  }
  return signIn(options, send, obtain, ({ hostname }) => hostname === METADATA_HOST);
}

/** Runs `az` again to get its error message, which the SDK discards if it mentions `az login`. */
async function errorFromCli(
  resource: string,
  { subscription }: CliLogin,
  signal?: AbortSignal,
): Promise<string | undefined> {
  // On Windows `az` is a batch file, so it needs a shell. That would run an `az` in the working folder first.
  if (!/^[\w.:/-]+$/.test(resource)) return undefined;
  const account = subscription ? ` --subscription ${subscription}` : "";
  const command = `az account get-access-token --output none --resource ${resource}${account}`;
  const cwd = process.env.SystemRoot ?? "/";
  const stderr = await new Promise<string>((resolve) =>
    exec(command, { cwd, signal }, (_, __, stderr) => resolve(stderr)),
  );
  return ENTRA_REASON.exec(stderr)?.[0] ?? /^ERROR: (.+)/m.exec(stderr)?.[1];
}

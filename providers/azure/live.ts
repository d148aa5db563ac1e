import { getContinuationToken, ResourceManagementClient } from "@azure/arm-resources";
import { createPipelineRequest } from "@azure/core-rest-pipeline";
import { z } from "zod";
import { distinct } from "../../src/matrix/keys.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import type { FetchOptions } from "../../src/matrix/provider.js";
import {
  allPages,
  checked,
  emptyRegistry,
  isFailure,
  jsonOf,
  successOf,
  transport,
  UpstreamError,
} from "../../src/net/kit.js";
import type { Send } from "../../src/net/kit.js";
import { namespacesSchema, providersPageSchema, typesOf } from "./arm.js";
import { pipelineOptions } from "./handler.js";
import type { CliLogin } from "./cli-login.js";
import { armEndpoint, loginInUse, subscriptionOf } from "./settings.js";
import { tokenFor } from "./token.js";

const PROVIDERS_PAGE = "a page of ARM's provider list";
const SUBSCRIPTIONS_PAGE = "a page of ARM's subscription list";

const subscriptionsPageSchema = z.object({
  value: z.array(z.object({ subscriptionId: z.string(), state: z.string().optional() })),
  nextLink: z.string().nullish(),
});

export async function fetchLive(options: FetchOptions): Promise<UpstreamType[]> {
  const login = await loginInUse(options);
  const arm = armEndpoint(login);
  const client = await connect(arm, login, options);
  const subscription = subscriptionOf(options);
  if (subscription) return listProviders(client, subscription, options);
  try {
    return await listProviders(client, undefined, options);
  } catch (error) {
    if (!isFailure(error, "credentials")) throw error;
    const standIn = await firstEnabledSubscription(client, arm, options);
    if (standIn === undefined) throw error;
    options.onSubscription?.(standIn);
    return listProviders(client, standIn, options);
  }
}

async function connect(
  { origin, href }: URL,
  login: CliLogin | undefined,
  options: FetchOptions,
): Promise<ResourceManagementClient> {
  const send = transport(options);
  const token = await tokenFor(origin, login, send, options);

  const toArmOnly: Send = async (request) => {
    // The SDK would follow a nextLink anywhere, bearer token and all.
    if (request.url.origin !== origin) {
      throw new UpstreamError(
        "final",
        `a nextLink leads to another origin, ${request.url.origin}, and was not followed`,
        {
          hint: "Check the endpoint, and any gateway in front of it.",
        },
      );
    }
    const answer = successOf(await send(request), true);
    if (request.url.pathname.endsWith("/subscriptions")) return answer;
    // The SDK takes a body with no `value` for an empty page, and is slow over the many fields that we do not read.
    const page = checked(jsonOf(answer.body, PROVIDERS_PAGE), providersPageSchema, PROVIDERS_PAGE);
    return { ...answer, body: Buffer.from(JSON.stringify(page)) };
  };
  const credential = { getToken: () => Promise.resolve(token) };
  return new ResourceManagementClient(credential, { endpoint: href, $host: href, ...pipelineOptions(toArmOnly) });
}

async function listProviders(
  client: ResourceManagementClient,
  subscription: string | undefined,
  options: FetchOptions,
): Promise<UpstreamType[]> {
  client.subscriptionId = subscription;
  const types = await allPages(options, async (continuationToken) => {
    const list = subscription ? client.providers.list() : client.providers.listAtTenantScope();
    const page: unknown = (await list.byPage({ continuationToken }).next()).value;
    return { items: typesOf(checked(page, namespacesSchema, PROVIDERS_PAGE)), next: getContinuationToken(page) };
  });
  if (types.length === 0) throw emptyRegistry();
  return distinct(types);
}

async function firstEnabledSubscription(
  client: ResourceManagementClient,
  arm: URL,
  options: FetchOptions,
): Promise<string | undefined> {
  const firstPage = new URL("/subscriptions?api-version=2022-12-01", arm).href;
  const subscriptions = await allPages(options, async (url = firstPage) => {
    const { bodyAsText } = await client.sendRequest(createPipelineRequest({ url }));
    const body = jsonOf(bodyAsText ?? "", SUBSCRIPTIONS_PAGE);
    const page = checked(body, subscriptionsPageSchema, SUBSCRIPTIONS_PAGE);
    return { items: page.value, next: page.nextLink };
  });
  return subscriptions.find(({ state }) => state === "Enabled")?.subscriptionId;
}

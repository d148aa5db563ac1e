import { getContinuationToken, ResourceManagementClient } from "@azure/arm-resources";
import { createPipelineRequest } from "@azure/core-rest-pipeline";
import type { AccessToken } from "@azure/identity";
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
  requireSuccess,
  transport,
  UpstreamError,
} from "../../src/net/kit.js";
import type { Send } from "../../src/net/kit.js";
import readProvidersPage from "./arm.worker.js";
import { pipelineOptions } from "./handler.js";
import { armEndpoint, loginInUse, subscriptionOf } from "./settings.js";
import { tokenFor } from "./token.js";

const SUBSCRIPTIONS_PAGE = "a page of ARM's subscription list";

const subscriptionsPageSchema = z.object({
  value: z.array(z.object({ subscriptionId: z.string(), state: z.string().optional() })),
  nextLink: z.string().nullish(),
});

interface Arm {
  url: URL;
  token: AccessToken;
  send: Send;
}

export async function fetchLive(options: FetchOptions): Promise<UpstreamType[]> {
  const arm = await signInToArm(options);
  const subscription = subscriptionOf(options);
  if (subscription) return listProviders(arm, subscription, options);
  try {
    return await listProviders(arm, undefined, options);
  } catch (error) {
    // Some accounts may read a subscription's list, but not the tenant's.
    if (!isFailure(error, "credentials")) throw error;
    const fallback = await firstEnabledSubscription(arm, options);
    if (fallback === undefined) throw error;
    options.onSubscription?.(fallback);
    return listProviders(arm, fallback, options);
  }
}

async function signInToArm(options: FetchOptions): Promise<Arm> {
  const login = await loginInUse(options);
  const url = armEndpoint(login);
  const send = transport(options);
  const token = await tokenFor(url.origin, login, send, options);
  return { url, token, send: onlyTo(url.origin, send) };
}

/** The SDK would follow a nextLink anywhere, bearer token and all. */
function onlyTo(origin: string, send: Send): Send {
  return async (request) => {
    if (request.url.origin === origin) return requireSuccess(await send(request), true);
    const message = `a nextLink leads to another origin, ${request.url.origin}, and was not followed`;
    throw new UpstreamError("final", message, { hint: "Check the endpoint, and any gateway in front of it." });
  };
}

function clientOf({ url: { href }, token, send }: Arm): ResourceManagementClient {
  const credential = { getToken: () => Promise.resolve(token) };
  return new ResourceManagementClient(credential, { endpoint: href, $host: href, ...pipelineOptions(send) });
}

async function listProviders(
  arm: Arm,
  subscription: string | undefined,
  options: FetchOptions,
): Promise<UpstreamType[]> {
  // The SDK is slow over a page, and takes a body with no `value` for an empty one. So it is shown only the next link.
  let pageTypes: UpstreamType[] = [];
  const send: Send = async (request) => {
    const response = await arm.send(request);
    const { types, nextLink } = await readProvidersPage(response.body);
    pageTypes = types;
    return { ...response, body: Buffer.from(JSON.stringify({ value: [], nextLink })) };
  };
  const client = clientOf({ ...arm, send });
  client.subscriptionId = subscription;
  const types = await allPages(options, async (continuationToken) => {
    const list = subscription ? client.providers.list() : client.providers.listAtTenantScope();
    const page: unknown = (await list.byPage({ continuationToken }).next()).value;
    return { items: pageTypes, next: getContinuationToken(page) };
  });
  if (types.length === 0) throw emptyRegistry();
  return distinct(types);
}

async function firstEnabledSubscription(arm: Arm, options: FetchOptions): Promise<string | undefined> {
  const client = clientOf(arm);
  const firstPage = new URL("/subscriptions?api-version=2022-12-01", arm.url).href;
  const subscriptions = await allPages(options, async (url = firstPage) => {
    const { bodyAsText } = await client.sendRequest(createPipelineRequest({ url }));
    const body = jsonOf(bodyAsText ?? "", SUBSCRIPTIONS_PAGE);
    const page = checked(body, subscriptionsPageSchema, SUBSCRIPTIONS_PAGE);
    return { items: page.value, next: page.nextLink };
  });
  return subscriptions.find(({ state }) => state === "Enabled")?.subscriptionId;
}

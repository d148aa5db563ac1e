import { groupBy } from "../../src/text/order.js";
import { errorReply, jsonReply } from "./wire.js";
import type { Reply, Seen } from "./wire.js";

export const ACCESS_TOKEN = "loopback-access-token";
export const ENABLED_SUBSCRIPTION = "22222222-2222-2222-2222-222222222222";

const MOST_PAGES = 4;
// Most of a real page is the regions that each type is in.
const LOCATIONS = Array.from({ length: 40 }, (_, index) => `Example Region ${index}`);

export function login({ url }: Seen): Reply {
  if (url.pathname.endsWith("/token"))
    return jsonReply({ access_token: ACCESS_TOKEN, token_type: "Bearer", expires_in: 3599 });
  const tenant = `${url.origin}/adfs`;
  return jsonReply({
    token_endpoint: `${tenant}/token`,
    authorization_endpoint: `${tenant}/authorize`,
    issuer: tenant,
    jwks_uri: `${tenant}/keys`,
  });
}

export function armNamespaces(keys: readonly string[]): unknown[] {
  return [...groupBy(keys, (key) => key.slice(0, key.indexOf("/")))].map(([namespace, typeKeys]) => ({
    namespace,
    resourceTypes: typeKeys.map((key) => ({ resourceType: key.slice(namespace.length + 1), locations: LOCATIONS })),
  }));
}

export function arm(seen: Seen, keys: readonly string[]): Reply {
  const { url, page, headers } = seen;
  if (headers.authorization !== `Bearer ${ACCESS_TOKEN}`) return errorReply(seen, 401, "InvalidAuthenticationToken");
  if (url.pathname === "/subscriptions") {
    const disabled = { subscriptionId: "11111111-1111-1111-1111-111111111111", state: "Disabled" };
    return jsonReply({ value: [disabled, { subscriptionId: ENABLED_SUBSCRIPTION, state: "Enabled" }] });
  }
  const namespaces = armNamespaces(keys);
  const size = Math.ceil(namespaces.length / MOST_PAGES);
  const hasMore = (page + 1) * size < namespaces.length;
  const nextLink = hasMore ? `${url.origin}${url.pathname}?api-version=2025-04-01&page=${page + 1}` : null;
  return jsonReply({ value: namespaces.slice(page * size, (page + 1) * size), nextLink });
}

export function bicepIndex(keys: readonly string[]): Reply {
  const versions = keys.flatMap((key) => [`${key}@2024-01-01`, `${key}@2025-06-01-preview`]);
  return jsonReply({ resources: Object.fromEntries(versions.map((version) => [version, { $ref: "types.json#/1" }])) });
}

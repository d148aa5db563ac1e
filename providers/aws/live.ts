import { CloudFormationClient, ListTypesCommand } from "@aws-sdk/client-cloudformation";
import { defaultProvider } from "@aws-sdk/credential-provider-node";
import type { UpstreamType } from "../../src/matrix/types.js";
import type { FetchOptions } from "../../src/matrix/provider.js";
import {
  allPages,
  checked,
  emptyRegistry,
  signIn,
  requireSuccess,
  transport,
  unexpectedAnswer,
} from "../../src/net/kit.js";
import type { Send } from "../../src/net/kit.js";
import { requestHandler } from "./handler.js";
import { upstreamType } from "./keys.js";
import { withAwsErrors } from "./errors.js";
import { regionFor } from "./settings.js";

// The SDK would otherwise print a notice of its own on Node 20.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";

const EXPECTED = "a page of ListTypes";
const QUERY = { Visibility: "PUBLIC", Type: "RESOURCE", Filters: { Category: "AWS_TYPES" }, MaxResults: 100 } as const;

/** The SDK would take an unrelated or truncated body for an empty last page. */
function requireWholePages(send: Send): Send {
  return async (request) => {
    const response = requireSuccess(await send(request), true);
    if (!response.body.includes("</ListTypesResult>")) throw unexpectedAnswer(EXPECTED);
    return response;
  };
}

export async function fetchLive(options: FetchOptions): Promise<UpstreamType[]> {
  const { profile } = options;
  const region = await regionFor(options.region, profile);
  const clock = { offset: 0 };
  const send = withAwsErrors(transport(options), clock);
  const credentials = await signIn(options, send, (watched) => {
    // The SDK builds its STS client from `clientConfig`, or for a web identity from `callerClientConfig`.
    // Both need our transport, and the profile, so that its use_fips_endpoint applies.
    const shared = { profile, requestHandler: requestHandler(watched) };
    const clientConfig = { ...shared, maxAttempts: 1, systemClockOffset: clock.offset };
    return defaultProvider({ profile, clientConfig })({
      callerClientConfig: { ...shared, region: () => Promise.resolve(region) },
    });
  });
  const client = new CloudFormationClient({
    ...{ region, profile, credentials },
    requestHandler: requestHandler(requireWholePages(send)),
    maxAttempts: 1,
    cacheMiddleware: true,
  });

  const summaries = await allPages(options, async (NextToken) => {
    client.config.systemClockOffset = clock.offset;
    const output = await client.send(new ListTypesCommand({ ...QUERY, NextToken }));
    // Imported here, so that the first of a long chain of requests does not wait for zod to load.
    const page = checked(output, (await import("./page.js")).pageSchema, EXPECTED);
    return { items: page.TypeSummaries, next: page.NextToken };
  });
  if (summaries.length === 0) throw emptyRegistry();
  return summaries.map(({ TypeName }) => upstreamType(TypeName));
}

import { z } from "zod";
import type { Facts, UpstreamType } from "../../src/matrix/types.js";
import { checked, jsonOf } from "../../src/net/kit.js";
import { isStable, typeWithFacts } from "./keys.js";

const EXPECTED = "a page of ARM's provider list";

// A field in an unexpected shape is dropped: it is better to lose a fact than the type.
const typeSchema = z.object({
  resourceType: z.string().min(1),
  apiVersions: z.array(z.string()).optional().catch(undefined),
  capabilities: z.string().optional().catch(undefined),
});
const namespaceSchema = z.object({ namespace: z.string().min(1), resourceTypes: z.array(typeSchema).nullish() });

export const namespacesSchema = z.array(namespaceSchema);
export const providersPageSchema = z.object({ value: namespacesSchema, nextLink: z.string().nullish() });

function factsOf({ apiVersions = [], capabilities }: z.output<typeof typeSchema>): Facts {
  return {
    ...(capabilities && { taggable: /\bSupportsTags\b/i.test(capabilities) }),
    ...(apiVersions.length > 0 && { stable: apiVersions.some(isStable) }),
  };
}

export function typesOf(namespaces: z.output<typeof namespacesSchema>): UpstreamType[] {
  return namespaces.flatMap(({ namespace, resourceTypes }) =>
    (resourceTypes ?? []).map((type) => ({
      ...typeWithFacts(`${namespace}/${type.resourceType}`, factsOf(type)),
      versions: type.apiVersions,
    })),
  );
}

export function readProvidersPage(bytes: Uint8Array): { types: UpstreamType[]; nextLink?: string | null } {
  const { value, nextLink } = checked(jsonOf(bytes, EXPECTED), providersPageSchema, EXPECTED);
  return { types: typesOf(value), nextLink };
}

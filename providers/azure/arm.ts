import { z } from "zod";
import type { UpstreamType } from "../../src/matrix/types.js";
import { upstreamType } from "./keys.js";

const namespaceSchema = z.object({
  namespace: z.string().min(1),
  resourceTypes: z.array(z.object({ resourceType: z.string().min(1) })).nullish(),
});

export const namespacesSchema = z.array(namespaceSchema);
export const providersPageSchema = z.object({ value: namespacesSchema, nextLink: z.string().nullish() });

export function typesOf(namespaces: z.output<typeof namespacesSchema>): UpstreamType[] {
  return namespaces.flatMap(({ namespace, resourceTypes }) =>
    (resourceTypes ?? []).map(({ resourceType }) => upstreamType(`${namespace}/${resourceType}`)),
  );
}

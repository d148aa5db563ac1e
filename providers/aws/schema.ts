import { z } from "zod";
import type { Facts, UpstreamType } from "../../src/matrix/types.js";
import { typeWithFacts } from "./keys.js";

const inputSchema = z.object({
  required: z.array(z.string()).optional(),
  get allOf() {
    return z.array(inputSchema).optional();
  },
  get anyOf() {
    return z.array(inputSchema).optional();
  },
  get oneOf() {
    return z.array(inputSchema).optional();
  },
});

const handlersSchema = z.looseObject({ list: z.object({ handlerSchema: inputSchema.optional() }).optional() });

// A field in an unexpected shape is dropped: it is better to lose a fact than the type.
const resourceSchema = z.object({
  typeName: z.string().min(1),
  handlers: handlersSchema.optional().catch(undefined),
  tagging: z.object({ taggable: z.boolean().optional() }).optional().catch(undefined),
  taggable: z.boolean().optional().catch(undefined),
});

/** Also true if every alternative does: to list listeners, you must give a load balancer's ARN or a listener's. */
function requiresSomething({
  required = [],
  allOf = [],
  anyOf = [],
  oneOf = [],
}: z.output<typeof inputSchema>): boolean {
  return (
    required.length > 0 ||
    allOf.some(requiresSomething) ||
    [anyOf, oneOf].some((choices) => choices.length > 0 && choices.every(requiresSomething))
  );
}

function factsOf({ handlers = {}, tagging, taggable: legacyTaggable }: z.output<typeof resourceSchema>): Facts {
  const taggable = tagging?.taggable ?? legacyTaggable;
  return {
    // The types that predate handlers can be created and deleted all the same.
    ...(Object.keys(handlers).length > 0 && {
      listable: "list" in handlers,
      creatable: "create" in handlers,
      deletable: "delete" in handlers,
    }),
    ...(taggable !== undefined && { taggable }),
    ...(handlers.list && { top_level: !requiresSomething(handlers.list.handlerSchema ?? {}) }),
  };
}

/** The type that a CloudFormation resource schema describes. Undefined if the JSON is something else. */
export function typeInSchema(json: unknown): UpstreamType | undefined {
  const schema = resourceSchema.safeParse(json).data;
  return schema && typeWithFacts(schema.typeName, factsOf(schema));
}

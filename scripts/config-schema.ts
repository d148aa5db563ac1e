import { z } from "zod";
import { configSchema } from "../src/declared/schema.js";

/** zod cannot express a `Map` in JSON Schema. In a file each is a plain object, so it is described as one. */
function describe(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  return z.toJSONSchema(schema, {
    target: "draft-7",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      if (!(zodSchema instanceof z.ZodMap) || !(zodSchema.valueType instanceof z.ZodType)) return;
      Object.assign(jsonSchema, {
        type: "object",
        additionalProperties: { ...describe(zodSchema.valueType), $schema: undefined },
      });
    },
  });
}

export function configJsonSchema(): string {
  return `${JSON.stringify({ title: "disco-coverage config", ...describe(configSchema) }, null, 2)}\n`;
}

import { z } from "zod";

export const method = z.custom((value) => typeof value === "function", "expected a function");
const OPTIONAL_METHODS = [
  "fetchPublic",
  "bundled",
  "credentials",
  "locate",
  "knownDetails",
  "readSaved",
  "omitted",
  "serviceOf",
  "ignoreRules",
  "vocabulary",
  "keyless",
  "otherNames",
  "retired",
  "referenceUrl",
];

export const providerSchema = z.object(
  {
    name: z.string("expected a name").min(1, "expected a name"),
    fetch: method,
    emits: method,
    aliases: method,
    algorithmicKey: method,
    ...Object.fromEntries(OPTIONAL_METHODS.map((name) => [name, method.optional()])),
    secretVariables: z.instanceof(RegExp).optional(),
    saved: z.object({ described: z.string(), read: method }).optional(),
    tool: z.object({ name: z.string(), prefix: z.string(), aliases: method }).optional(),
    scoped: z.boolean().optional(),
    naming: z.object({ form: z.instanceof(RegExp), cloudMarks: z.instanceof(RegExp) }).optional(),
  },
  "expected a Provider",
);

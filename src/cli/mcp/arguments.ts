import { z } from "zod";
import { DiscoError } from "../../errors.js";
import { FACT_LABELS } from "../../matrix/facts.js";
import { BUCKETS } from "../../matrix/types.js";
import { choicesHint } from "../../text/nearest.js";

const listOf = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodArray<Item>> =>
  z.array(item).max(30).optional();
const word = z.string().trim().min(1).max(100);

/** Every argument of every tool. Each tool picks the ones that it takes. */
export const ARGUMENTS = z.strictObject({
  provider: listOf(word).describe(
    "The clouds to look at, by the names that head the overview. By default, all that the project declares types for.",
  ),
  services: listOf(word).describe(
    'Services, by the names in the overview\'s "By service" table. Gives their rows in place of the overview.',
  ),
  filter: listOf(z.enum(BUCKETS)).describe(
    'Gives only the rows of these buckets. ["uncovered"] is what is left to build.',
  ),
  only: listOf(z.enum(FACT_LABELS)).describe(
    "Count only the keys that are all of these. Others are marked as ignored.",
  ),
  name: z
    .string()
    .trim()
    .min(1)
    .max(500)
    .describe("A type as the project declares it, or a key as the cloud's registry spells it."),
  baseline: z
    .string()
    .min(1)
    .max(500)
    .optional()
    .describe("A file made by `disco snapshot`, from the config's folder. By default, disco.baseline.json."),
  cursor: z
    .string()
    .optional()
    .describe("From the last line of an answer that was cut short. Gives the next page of that answer."),
});

export type Arguments = Partial<z.output<typeof ARGUMENTS>>;

export function argumentsOf(schema: z.ZodObject, given: unknown): Arguments {
  const result = schema.safeParse(given ?? {}, { reportInput: true });
  if (result.success) return result.data;

  const [issue] = result.error.issues;
  if (issue?.code === "unrecognized_keys") {
    const [key = ""] = issue.keys;
    throw new DiscoError(`unknown argument "${key}"`, choicesHint(key, Object.keys(schema.shape)));
  }
  const field = String(issue?.path[0] ?? "the arguments");
  if (issue?.code === "invalid_value") {
    const value = String(issue.input);
    throw new DiscoError(`${field}: unknown value "${value}"`, choicesHint(value, issue.values.map(String)));
  }
  const isList = issue?.code === "invalid_type" && issue.expected === "array";
  throw new DiscoError(
    `${field}: ${issue?.message ?? ""}`,
    isList
      ? `Give a list, even of one: [${JSON.stringify(issue.input)}].`
      : "Call again as the tool's input schema says.",
  );
}

import { z } from "zod";
import { mapOf, strictObject } from "../files/document.js";
import { PLACES } from "../lists/items/types.js";
import { FACT_LABELS } from "../matrix/facts.js";
import { millisecondsIn } from "../text/duration.js";
import { SCOPE_CHOICES, SOURCE_CHOICES } from "../upstream/request.js";

const text = (missing: string): z.ZodString => z.string(missing).trim().min(1, missing);
const name = text("expected a name");
const oneOrMore = z.union([name, z.array(name).min(1, "expected at least one")], "expected a name, or a list of them");

const title = z.union([name, z.number()], "expected a title");
const titles = z.union([title, z.array(title).min(1, "expected at least one")], "expected a title, or a list of them");
const cell = z.union([z.string(), z.number(), z.boolean(), z.null()], "expected a cell's text");
const place = z.enum(PLACES);
const level = z.int().positive();

const selectorFields = {
  section: titles.optional().describe("The headings, keys or folders under which the names stand."),
  except: titles.optional().describe("Sections to leave out."),
  column: titles.optional().describe("The columns or fields that hold the names, by title or number. * is all."),
  from: z
    .union([place, z.array(place)], `expected one of ${PLACES.join(", ")}`)
    .optional()
    .describe("Where the names stand, if not in a column."),
  depth: z
    .union([level, z.array(level)])
    .optional()
    .describe("How deeply the names are nested. The outermost are at 1."),
  join: title.optional().describe("The column that holds the first part of each name, or `heading`."),
  key: titles.optional().describe("The columns that hold each name's upstream key."),
  unless: mapOf(z.union([cell, z.array(cell)]))
    .optional()
    .describe("Rows to leave out: from a column or field to its values."),
  prefixed: z.boolean().optional().describe("Leave out names that do not start with a cloud's prefix."),
  skip: titles.optional().describe("Names to leave out."),
  exact: z.boolean().optional().describe("Follow this entry to the letter, with no guessing."),
};

const ENTRY_KEYS = {
  meant: [
    ...["disco_type", "service", "synthetic", "unlisted", "reason", "file", "files", "pattern", "path", "contents"],
    ...Object.keys(selectorFields),
  ],
};

const typeEntrySchema = z.union(
  [
    name.describe("A type's name, in any spelling."),
    strictObject(
      {
        disco_type: name.describe("The type's name."),
        service: z.string().trim().optional().describe("Defaults to the service of the type's key."),
        synthetic: z.boolean().optional().describe("The tool's own invention, which no registry will list."),
        unlisted: text("expected why a registry leaves it out")
          .optional()
          .describe("Why a registry may leave this real type out."),
        reason: z.string().optional().describe("Why the type is synthetic."),
      },
      ENTRY_KEYS,
    ),
    strictObject(
      {
        file: text("expected a path").describe("Any file or folder that --types reads."),
        ...selectorFields,
      },
      ENTRY_KEYS,
    ),
    strictObject(
      {
        files: text("expected a glob").describe(
          "A glob, relative to this file. Without a pattern, its files' names are the types.",
        ),
        pattern: z
          .string("expected a pattern")
          .min(1)
          .optional()
          .describe("A regular expression whose first group captures a name."),
        ...selectorFields,
        except: oneOrMore.optional().describe("Globs of files to leave out."),
        path: z
          .string("expected a pattern")
          .min(1)
          .optional()
          .describe("A regular expression for each file's path. Its groups, joined by /, are the name."),
        contents: z.boolean().optional().describe("Read what each file holds, and not its name."),
      },
      ENTRY_KEYS,
    ),
  ],
  "expected a name, or an object with disco_type, file or files",
);

const ignoreRuleSchema = strictObject(
  {
    pattern: text("expected a pattern").describe(
      "An upstream key in any case. * stands for anything, and a leading ! takes keys back.",
    ),
    reason: text("an ignore rule needs a reason").describe("Why these keys do not count."),
  },
  { notAnObject: "an ignore rule needs a pattern and a reason" },
);

const syntheticRuleSchema = strictObject(
  {
    pattern: text("expected a pattern").describe(
      "A declared name in any case. * stands for anything, and a leading ! takes names back.",
    ),
    reason: text("a synthetic rule needs a reason").describe("Why no registry will list these names."),
  },
  { notAnObject: "a synthetic rule needs a pattern and a reason" },
);

const fact = z.enum(FACT_LABELS);
const GRACE = "expected a duration such as 14d, or 0";

export const manifestSchema = strictObject({
  $schema: z.string().optional(),
  provider: name.optional(),
  source: z.enum(SOURCE_CHOICES).optional().describe("Where to read upstream types. A flag wins over it."),
  regions: oneOrMore.optional().describe("The regions whose union is read. A flag wins over it."),
  scope: z.enum(SCOPE_CHOICES).optional().describe("Which APIs count. A flag wins over it."),
  only: z
    .union([fact, z.array(fact)], `expected facts from ${FACT_LABELS.join(", ")}`)
    .optional()
    .describe("Count only the keys that are all of these. A flag wins over it."),
  against: oneOrMore
    .optional()
    .describe("Lists or inventories to measure against, in place of the registry. A flag wins over it."),
  types: z
    .array(typeEntrySchema.nullable(), "expected a list of types")
    .refine((entries) => entries.some((entry) => entry !== null), "the list is empty")
    .optional()
    .describe("Replaces the provider's catalogue and its aliases."),
  aliases: mapOf(oneOrMore).nullish().describe("From declared type to its upstream key, or keys."),
  ignore: z.array(ignoreRuleSchema).nullish().describe("Uncovered keys to leave out of the percentage."),
  synthetic: z.array(syntheticRuleSchema).nullish().describe("Declared names that are the tool's own inventions."),
  unlisted: mapOf(text("expected why a registry leaves it out"))
    .nullish()
    .describe("From declared type to why a registry may leave it out."),
  pending: z.array(name).nullish().describe("Known misses, still to be mapped. They fail no gate."),
});

export const configSchema = strictObject({
  $schema: z.string().optional(),
  grace: z
    .union([z.string().refine((duration) => millisecondsIn(duration) !== undefined, GRACE), z.literal(0, GRACE)], GRACE)
    .optional()
    .describe("How long drift waits for a removed key to come back. A flag wins over it."),
  providers: mapOf(manifestSchema.nullable()).nullish().describe("From provider name to its manifest."),
  plugins: z.array(name).nullish().describe("Modules whose default export is a Provider."),
});

export type ManifestFields = z.output<typeof manifestSchema>;
export type TypeEntry = z.output<typeof typeEntrySchema>;
export type SelectorFields = z.output<z.ZodObject<typeof selectorFields>>;

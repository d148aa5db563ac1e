import { z } from "zod";
import { DiscoError } from "../../src/errors.js";
import { savedAnswer } from "../../src/matrix/saved.js";
import type { SavedContent, SavedList } from "../../src/matrix/saved.js";
import { upstreamType } from "./keys.js";

const summarySchema = z.object({
  TypeName: z.string().min(1),
  Type: z.string().nullish(),
  PublisherId: z.string().nullish(),
});
type Summary = z.output<typeof summarySchema>;

const pagesSchema = z
  .array(z.object({ TypeSummaries: z.array(summarySchema), NextToken: z.string().nullish() }))
  .min(1);
const summariesSchema = z.array(summarySchema).min(1);
const specificationsSchema = z.array(z.object({ ResourceTypes: z.record(z.string(), z.unknown()) })).min(1);

const SUMMARY_LINE = /^ *TYPESUMMARIES *\t/im;
const TOKEN_LINE = /^NEXTTOKEN\t.*$/m;
// In `--output table`.
const TOKEN_ROW = /^\|+ *NextToken *\|/m;
const NO_RESOURCE = new Set(["MODULE", "HOOK"]);
const PUBLISHERS = new Set(["AWS_Marketplace", "GitHub", "Bitbucket"]);

/** The output of `aws cloudformation list-types` in any format, the schema zip, or the resource specification. */
export async function readSaved(content: SavedContent): Promise<SavedList | undefined> {
  if ("zip" in content) return fromZip(content.zip);
  if ("text" in content) return fromText(content.text);

  // `--output yaml-stream` and `jq --slurp` put the pages in a list, and `--query TypeSummaries` leaves only summaries.
  const items = content.documents.flat();
  const pages = pagesSchema.safeParse(items).data;
  if (pages)
    return fromSummaries(
      pages.flatMap(({ TypeSummaries }) => TypeSummaries),
      Boolean(pages.at(-1)?.NextToken),
    );
  const summaries = summariesSchema.safeParse(items).data;
  if (summaries) return fromSummaries(summaries, false);

  const keys = specificationsSchema.safeParse(items).data?.flatMap(({ ResourceTypes }) => Object.keys(ResourceTypes));
  return keys && { source: "public", origin: "CloudFormation resource specification", types: keys.map(upstreamType) };
}

async function fromZip(zip: Uint8Array): Promise<SavedList | undefined> {
  const { typesInZip } = await import("./zip.js");
  try {
    const types = typesInZip(zip);
    return types.length > 0 ? { source: "public", origin: "CloudFormation schema zip", types } : undefined;
  } catch (error) {
    if (!(error instanceof DiscoError)) throw error;
    throw new DiscoError(error.message.replace("the answer", "it"), "Download the schema zip again.");
  }
}

/** `--output text` gives a summary's fields in alphabetical order, so its name is last. A description may span lines. */
function fromText(text: string): SavedList | undefined {
  const [start = "", ...records] = text.split(SUMMARY_LINE);
  if (TOKEN_ROW.test(text)) throw onlyPart();
  if (records.length === 0) return undefined;
  // Under --no-paginate, the next page's token comes first, with no title.
  if (/^(?!None$)[\w+/=-]+$/.test(start.trim())) throw onlyPart();
  const summaries = records.map((record): Summary => {
    const fields = record.replace(TOKEN_LINE, "").trimEnd().split("\t");
    return {
      // The next page's token may follow on a line of its own.
      TypeName: fields.at(-1)?.split("\n")[0] ?? "",
      Type: fields.find((field) => NO_RESOURCE.has(field)),
      PublisherId: fields.find((field) => PUBLISHERS.has(field)),
    };
  });
  return fromSummaries(summaries, TOKEN_LINE.test(records.at(-1) ?? ""));
}

function onlyPart(): DiscoError {
  return new DiscoError(
    "it has a NextToken, so it is only part of the list",
    "Save it again without --max-items or --no-paginate.",
  );
}

/** Leaves out hooks, modules and third parties' types, as a live fetch does. */
function fromSummaries(summaries: Summary[], hasMore: boolean): SavedList {
  if (hasMore) throw onlyPart();
  const isAws = ({ TypeName }: Summary): boolean => /^(AWS|Alexa)::/.test(TypeName);
  const resources = summaries.filter((one) => !NO_RESOURCE.has(one.Type ?? "") && (!one.PublisherId || isAws(one)));
  if (!resources.some(isAws)) {
    throw new DiscoError(
      "it lists none of AWS's own resource types: by default, list-types gives only an account's private ones",
      "Save `aws cloudformation list-types --visibility PUBLIC --type RESOURCE` instead.",
    );
  }
  return savedAnswer(resources.map(({ TypeName }) => upstreamType(TypeName)));
}

import { z } from "zod";
import { DiscoError } from "../../src/errors.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { upstreamType } from "./keys.js";

const savedSchema = z.object({
  TypeSummaries: z.array(
    z.object({ TypeName: z.string().min(1), Type: z.string().default("RESOURCE"), PublisherId: z.string().nullish() }),
  ),
  NextToken: z.string().nullish(),
});

/** The output of `aws cloudformation list-types`, less the hooks, modules and third parties that a fetch leaves out. */
export function readSaved(json: unknown): UpstreamType[] | undefined {
  const saved = savedSchema.safeParse(json).data;
  if (saved?.NextToken) {
    throw new DiscoError(
      "it ends with a NextToken, so it is only part of the list",
      "Save it again without --max-items.",
    );
  }
  const own = saved?.TypeSummaries.filter(
    ({ Type, TypeName, PublisherId }) => Type === "RESOURCE" && (!PublisherId || TypeName.startsWith("AWS::")),
  );
  return own?.map(({ TypeName }) => upstreamType(TypeName));
}

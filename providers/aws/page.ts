import { z } from "zod";

export const pageSchema = z.object({
  TypeSummaries: z.array(z.object({ TypeName: z.string().min(1) })).default([]),
  NextToken: z.string().optional(),
});

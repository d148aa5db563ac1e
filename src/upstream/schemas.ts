// Imported once an answer is in hand, so that no first request waits for zod to load.
import { z } from "zod";
import { detailsShape } from "../snapshot/details.js";

export const typesSchema = z.array(
  z.object({ key: z.string().min(1), service: z.string().toLowerCase(), ...detailsShape }),
);

export const cacheEntrySchema = z.object({ storedAt: z.number(), checksum: z.string(), answer: z.unknown() });

export const cachedAnswerSchema = z.object({
  types: typesSchema,
  ownServices: z.array(z.string()).optional(),
  subscription: z.string().optional(),
  revisions: z.record(z.string(), z.record(z.string(), z.string())).optional(),
});

// Imported only after a list has arrived, so that the first request does not wait for zod to load.
import { z } from "zod";
import { detailsShape } from "../snapshot/details.js";

export const typesSchema = z.array(
  z.object({ key: z.string().min(1), service: z.string().toLowerCase(), ...detailsShape }),
);

export const cacheEntrySchema = z.object({ storedAt: z.number(), checksum: z.string(), fetched: z.unknown() });

export const fetchedListSchema = z.object({
  types: typesSchema,
  ownServices: z.array(z.string()).optional(),
  subscription: z.string().optional(),
  revisions: z.record(z.string(), z.record(z.string(), z.string())).optional(),
});

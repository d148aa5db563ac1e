import { z } from "zod";
import { FACT_NAMES } from "../matrix/types.js";

const texts = z.array(z.string().min(1)).optional();

/** The fields of `KeyDetails`, for the schemas of a snapshot, the cache and a plugin's answer. */
export const detailsShape = {
  facts: z.object(Object.fromEntries(FACT_NAMES.map((fact) => [fact, z.boolean().optional()]))).optional(),
  parts: texts,
  paths: texts,
  missingIn: texts,
  otherNames: texts,
  versions: texts,
};

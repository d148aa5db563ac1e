import { DiscoError } from "../../src/errors.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { namespacesSchema, providersPageSchema, typesOf } from "./arm.js";

/** The output of `az provider list`, or ARM's own answer as `az rest` saves it. */
export function readSaved(json: unknown): UpstreamType[] | undefined {
  const page = providersPageSchema.safeParse(json).data;
  if (page?.nextLink) {
    throw new DiscoError("it ends with a nextLink, so it is only part of the list", "Save `az provider list` instead.");
  }
  const namespaces = page?.value ?? namespacesSchema.safeParse(json).data;
  return namespaces && typesOf(namespaces);
}

import { z } from "zod";
import { isRecord, mapOf, validate } from "../../files/document.js";
import type { Document } from "../../files/document.js";
import { lineAt, placeIn } from "../../files/text.js";
import type { DeclaredType } from "../types.js";

const dumpSchema = z.object({
  provider_schemas: mapOf(z.object({ resource_schemas: mapOf(z.unknown()).nullish() })).optional(),
});

export function isTerraformSchema(value: unknown): boolean {
  return isRecord(value) && ("provider_schemas" in value || "format_version" in value);
}

/** The resources in the output of `terraform providers schema -json`. Data sources manage nothing. */
export function readTerraformSchema(document: Document): DeclaredType[] {
  const { file } = document;
  const dump = validate(document, dumpSchema, "Save the output of `terraform providers schema -json` again.");
  const names = [...(dump.provider_schemas?.values() ?? [])].flatMap((own) => [
    ...(own.resource_schemas?.keys() ?? []),
  ]);
  // A search of the text: a syntax tree of a dump this size would take gigabytes.
  const lineOf = (name: string): number =>
    lineAt(file.text, file.text.indexOf(JSON.stringify(name), file.text.indexOf('"resource_schemas"')));
  return names.map((name) => ({ service: "", discoType: name, where: () => placeIn(file, lineOf(name)) }));
}

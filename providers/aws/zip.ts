import { MAX_BYTES } from "../../src/files/limit.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { jsonOf, tooLarge, unexpectedAnswer } from "../../src/net/kit.js";
import { typeInSchema } from "./schema.js";
import { zipEntries } from "./unzip.js";
import type { ZipEntry } from "./unzip.js";

const NAMED_LIKE_A_TYPE = /(^|\/)\w+-\w+-\w+\.json$/;

function unlessDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch {
    throw unexpectedAnswer("a whole zip file");
  }
}

function typesInFile({ name, unpack }: ZipEntry): UpstreamType[] {
  const expected = `a zip of resource schemas (${name})`;
  // The file's name is in lower case, so the type's name must come from its content.
  const type = typeInSchema(jsonOf(unlessDamaged(unpack), expected));
  // Skipping a damaged schema would report its type as removed.
  if (!type && NAMED_LIKE_A_TYPE.test(name)) throw unexpectedAnswer(`${expected}: it has no typeName`);
  return type ? [type] : [];
}

/** The types in CloudFormation's zip of resource schemas. */
export function typesInZip(zip: Uint8Array): UpstreamType[] {
  const entries = unlessDamaged(() => zipEntries(zip));
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) throw tooLarge();
  return entries.filter(({ name }) => name.endsWith(".json")).flatMap(typesInFile);
}

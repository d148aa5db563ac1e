import { MAX_BYTES } from "../../src/files/limit.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { jsonOf, pruned, tooLarge, unexpectedAnswer } from "../../src/net/kit.js";
import { typeInSchema } from "./schema.js";
import { zipEntries } from "./unzip.js";
import type { ZipEntry } from "./unzip.js";

const NAMED_LIKE_A_TYPE = /(^|\/)\w+-\w+-\w+\.json$/;
const BATCH = 100;

function whole<Result>(read: () => Result): Result {
  try {
    return read();
  } catch {
    throw unexpectedAnswer("a whole zip file");
  }
}

/** Only a schema's handlers and tagging say anything of its type. */
function roleOf(parent: "schema" | "telling", key: () => string): "telling" | undefined {
  return parent === "telling" || ["handlers", "tagging"].includes(key()) ? "telling" : undefined;
}

function typesInFile({ name, unpack }: ZipEntry): UpstreamType[] {
  const expected = `a zip of resource schemas (${name})`;
  // A file's name has lost the type's case.
  const type = typeInSchema(jsonOf(pruned(whole(unpack), "schema", roleOf), expected));
  // To pass over a damaged schema would report its type as removed.
  if (!type && NAMED_LIKE_A_TYPE.test(name)) throw unexpectedAnswer(`${expected}: it has no typeName`);
  return type ? [type] : [];
}

/** The types in CloudFormation's zip of resource schemas, a few at a time. */
export function* batchesInZip(zip: Uint8Array): Generator<UpstreamType[]> {
  const entries = whole(() => zipEntries(zip));
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) throw tooLarge();
  const schemas = entries.filter(({ name }) => name.endsWith(".json"));
  for (let start = 0; start < schemas.length; start += BATCH)
    yield schemas.slice(start, start + BATCH).flatMap(typesInFile);
}

export function typesInZip(zip: Uint8Array): UpstreamType[] {
  return [...batchesInZip(zip)].flat();
}

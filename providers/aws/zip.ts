import { unzipSync } from "fflate";
import type { UnzipFileFilter } from "fflate";
import { MAX_BYTES } from "../../src/files/limit.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { jsonOf, tooLarge, unexpectedAnswer } from "../../src/net/kit.js";
import { typeInSchema } from "./schema.js";

const NAMED_LIKE_A_TYPE = /(^|\/)\w+-\w+-\w+\.json$/;
// Each batch costs a pass over the zip's directory.
const BATCHES = 6;

function unpack(zip: Uint8Array, filter: UnzipFileFilter): Record<string, Uint8Array> {
  try {
    return unzipSync(zip, { filter });
  } catch {
    throw unexpectedAnswer("a whole zip file");
  }
}

function schemaNames(zip: Uint8Array): string[] {
  const names: string[] = [];
  let size = 0;
  unpack(zip, ({ name, originalSize }) => {
    if (name.endsWith(".json")) names.push(name);
    size += originalSize;
    return false;
  });
  if (size > MAX_BYTES) throw tooLarge();
  return names;
}

function typesInFile(name: string, bytes: Uint8Array): UpstreamType[] {
  const expected = `a zip of resource schemas (${name})`;
  // A file's name has lost the type's case.
  const type = typeInSchema(jsonOf(bytes, expected));
  // To pass over a damaged schema would report its type as removed.
  if (!type && NAMED_LIKE_A_TYPE.test(name)) throw unexpectedAnswer(`${expected}: it has no typeName`);
  return type ? [type] : [];
}

/** The types in CloudFormation's zip of resource schemas, a few at a time. */
export function* batchesInZip(zip: Uint8Array): Generator<UpstreamType[]> {
  const names = schemaNames(zip);
  const size = Math.ceil(names.length / BATCHES);
  for (let start = 0; start < names.length; start += size) {
    const wanted = new Set(names.slice(start, start + size));
    const files = unpack(zip, ({ name }) => wanted.has(name));
    yield Object.entries(files).flatMap(([name, bytes]) => typesInFile(name, bytes));
  }
}

export function typesInZip(zip: Uint8Array): UpstreamType[] {
  return [...batchesInZip(zip)].flat();
}

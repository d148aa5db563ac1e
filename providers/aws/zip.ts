import { unzipSync } from "fflate";
import { MAX_BYTES } from "../../src/files/limit.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { jsonOf, tooLarge, unexpectedAnswer, UpstreamError } from "../../src/net/kit.js";
import { typeInSchema } from "./schema.js";

const NAMED_LIKE_A_TYPE = /(^|\/)\w+-\w+-\w+\.json$/;

function unpack(zip: Uint8Array): Record<string, Uint8Array> {
  try {
    // A first pass unpacks nothing, and only adds up the sizes.
    let size = 0;
    unzipSync(zip, {
      filter({ originalSize }) {
        size += originalSize;
        return false;
      },
    });
    if (size > MAX_BYTES) throw tooLarge();
    return unzipSync(zip, { filter: ({ name }) => name.endsWith(".json") });
  } catch (error) {
    throw error instanceof UpstreamError ? error : unexpectedAnswer("a whole zip file");
  }
}

/** The types in CloudFormation's zip of resource schemas. */
export function typesInZip(zip: Uint8Array): UpstreamType[] {
  return Object.entries(unpack(zip)).flatMap(([name, bytes]) => {
    const expected = `a zip of resource schemas (${name})`;
    // A file's name has lost the type's case.
    const type = typeInSchema(jsonOf(bytes, expected));
    if (type) return type;
    // To pass over a damaged schema would report its type as removed.
    if (NAMED_LIKE_A_TYPE.test(name)) throw unexpectedAnswer(`${expected}: it has no typeName`);
    return [];
  });
}

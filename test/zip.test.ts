import fc from "fast-check";
import { Zip, ZipDeflate, zipSync } from "fflate";
import { expect, test } from "vitest";
import { zipEntries } from "../providers/aws/unzip.js";
import { typesInZip } from "../providers/aws/zip.js";

const files = fc.dictionary(fc.stringMatching(/^[a-zé]{1,8}\.json$/), fc.uint8Array({ maxLength: 300 }));

/** As a writer that streams does it: each file's size comes after its bytes. */
function streamed(given) {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, bytes] of Object.entries(given)) {
    const file = new ZipDeflate(name);
    zip.add(file);
    file.push(bytes, true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

const writers = fc.constantFrom(
  zipSync,
  (given) => zipSync(given, { level: 0, extra: { 7: new Uint8Array(5) } }),
  streamed,
);

test("a zip gives back its files, however it was written", () => {
  fc.assert(
    fc.property(files, writers, (given, write) => {
      const read = zipEntries(write(given)).map(({ name, unpack }) => [name, new Uint8Array(unpack())]);
      expect(read).toEqual(Object.entries(given));
    }),
  );
});

const schema = (fields) => Buffer.from(JSON.stringify({ ...fields, typeName: "AWS::A::B" }, null, 2));

test("a zip that is cut short anywhere is refused, and never a shorter list", () => {
  const zip = zipSync({ "aws-a-b.json": schema(), "aws-a-c.json": schema() });
  // Its last two bytes are the length of a comment that it does not have.
  for (let length = 0; length < zip.length - 2; length += 1) {
    expect(() => typesInZip(zip.subarray(0, length))).toThrow(/not a whole zip/);
  }
});

test("a schema's facts are read whatever its properties hold", () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), (value) => {
      const properties = { handlers: { create: value }, tagging: { taggable: false }, description: '}"{' };
      const handlers = { list: { handlerSchema: { oneOf: [{ required: ["Id"] }] } } };
      const [{ facts }] = typesInZip(
        zipSync({ "aws-a-b.json": schema({ properties, handlers, tagging: { taggable: true } }) }),
      );
      expect(facts).toMatchObject({ listable: true, creatable: false, taggable: true, top_level: false });
    }),
  );
});

import { isAscii } from "node:buffer";
import fc from "fast-check";
import iconv from "iconv-lite";
import { parse as parseJsonc } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { withEdits } from "../src/files/edit/index.js";

const ALIASES = ["providers", "aws", "aliases"];
const PENDING = ["providers", "aws", "pending"];
const NEW = { at: ALIASES, add: { disk: "AWS::EC2::Volume" } };

const editBytes = (bytes, edits, syntax = "yaml") => withEdits({ name: "config", bytes, syntax }, edits);
const edit = async (text, one, syntax) => String(await editBytes(Buffer.from(text), [one], syntax));
const lines = (...some) => `${some.join("\n")}\n`;

function keepsEveryByte(before, after) {
  let kept = 0;
  for (const byte of after) if (byte === before[kept]) kept += 1;
  return kept === before.length;
}

const YAMLS = [
  "",
  "# 設定、ソ",
  "---\n# nothing yet\n",
  "providers:\n  aws:   # ours\n  gcp:\n",
  "providers:\n    aws:\n        aliases:\n        pending:\n\n# the end",
  "providers:\n aws:\n  aliases:\n   a:    b  # why\n\n  pending:\n  - a\n  -   'b' # soon\n  source: public\n...\n",
  "providers:\n  aws:\n    ignore:\n      - pattern: x\n        reason: |+\n          long\n\n  gcp: {}\n",
  "providers:\n  aws:\n    aliases:\n      a:\n        - b\n        - c\n      # more to come\n",
  "providers:\n  aws:\n    aliases: {}\n    pending: [ ]\n",
  "providers:\n  aws:\n    aliases: {\n      a: b, # one, two\n    }\n    pending: [a,\n      b] # last\n",
  '{providers: {aws: {"aliases":{a: b} , pending: }}}',
  "providers:\n  aws:\n    <<: { aliases: { a: b }, pending: [a] }\n",
  "providers:\n  gcp: &all\n    aliases: { a: b }\n  aws:\n    <<: [*all]\n",
  "providers:\n  gcp: &all\n    aliases:\n      a: b\n  aws: *all # the same\n",
  "providers:\n  aws: &all\n    source: public\n\n    # shared\n    aliases:\n      a: b\n  gcp: *all\n",
  "providers:\n  aws:\n    aliases: &ours\n      a: b\n  gcp:\n    aliases: *ours\n",
  "providers:\n  aws: &all\n    aliases: &ours { a: b }\n  gcp: *all\n  azure: { aliases: *ours }\n",
  "providers:\n  gcp: { aliases: &ours { a: b } }\n  aws: { aliases: *ours }\n",
  "providers:\n  <<: { aws: { aliases: { a: b } } }\n",
];
const JSONS = [
  "{}",
  '{"providers":{"aws":{"aliases":{"a":"b"},"pending":["a"]}}}',
  '{\n\t// 設定、ソ \n\t"providers": {\n\t\t"aws": {\n\t\t\t"aliases": { /* none, yet */ },\n\t\t},\n\t},\n}\n',
  '{ "providers" : { "aws" : { "pending" : [\n"a" // one, two\n] } } }',
];
const ENCODINGS = [
  ...["utf-8", "utf-16le", "utf-16be"].flatMap((name) => [{ name }, { name, addBOM: true }]),
  ...[{ name: "utf-32le", addBOM: true }, { name: "shift_jis" }, { name: "gbk" }],
];

test("adds any text to any layout in any encoding, for one provider, and keeps every byte", async () => {
  const document = fc.constantFrom(...YAMLS.map((text) => [text, "yaml"]), ...JSONS.map((text) => [text, "json"]));
  const name = fc.oneof(
    fc.string({ minLength: 2 }),
    fc.string({ unit: "binary", minLength: 2 }),
    fc.constantFrom("__proto__", "null", "12", "*a", "a: b", "# a"),
  );
  const names = fc.uniqueArray(name, { minLength: 1, maxLength: 8 });
  const lineEnds = fc.array(fc.constantFrom("\n", "\r\n"), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(
      document,
      fc.constantFrom(...ENCODINGS),
      lineEnds,
      names,
      async ([text, syntax], as, ends, added) => {
        // With no mark and no text, nothing tells the encoding.
        fc.pre(text !== "" || as.addBOM === true);
        let line = 0;
        const before = iconv.encode(
          text.replace(/\n/g, () => ends[line++ % ends.length]),
          as.name,
          { ...as },
        );
        const aliases = Object.fromEntries(added.map((own) => [own, own]));
        const edits = [
          { at: ALIASES, add: aliases },
          { at: PENDING, add: added },
        ];
        const after = await editBytes(before, edits, syntax);

        const read = (own) => (syntax === "json" ? parseJsonc(own) : parse(own, { merge: true }))?.providers ?? {};
        const now = iconv.decode(after, isAscii(before) && !before.includes(0) ? "utf-8" : as.name);
        const [{ aws: old, ...others }, { aws, ...othersNow }] = [read(text), read(now)];
        expect(othersNow).toEqual(others);
        expect(aws.pending).toEqual([...(old?.pending ?? []), ...added]);
        for (const [own, key] of Object.entries({ ...old?.aliases, ...aliases })) {
          // The JSON parser of this test cannot hold that key.
          if (own !== "__proto__" || syntax === "yaml") expect(aws.aliases[own]).toEqual(key);
        }
        expect(keepsEveryByte(before, after)).toBe(true);
      },
    ),
    { numRuns: 200 },
  );
});

test("takes any items out of a list in any layout, and keeps its comments", async () => {
  const layouts = [
    ["yaml", (items) => `pending:\n${items.map((item) => `  - ${item}\n`).join("")}next: 1 # note\n`],
    ["yaml", (items) => `pending:\n${items.map((item) => `- ${item} # note`).join("\r\n")}`],
    ["yaml", (items) => `pending: [${items.join(", ")}] # note`],
    ["yaml", (items) => `pending: [\n${items.map((item) => `  ${item}, # note\n`).join("")} ]`],
    ["json", (items) => `${JSON.stringify({ pending: items }, undefined, 2)} // note`],
    ["json", (items) => `{"pending":[${items.map((item) => `"${item}" /* note, */`).join("\n, ")}]}`],
  ];
  const marks = fc.array(fc.boolean(), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...layouts), marks, async ([syntax, write], dropped) => {
      const items = dropped.map((isDropped, index) => `${isDropped ? "old" : "kept"}-${index}`);
      const after = await edit(write(items), { at: ["pending"], drop: (item) => item.startsWith("old") }, syntax);
      const { pending } = syntax === "json" ? parseJsonc(after) : parse(after);
      expect(pending ?? []).toEqual(items.filter((item) => item.startsWith("kept")));
      expect(after.match(/note/g)).toEqual(write(items).match(/note/g));
      expect(after).not.toMatch(/\n\s*\n/);
    }),
    { numRuns: 300 },
  );
});

describe("what is added looks as a person would write it", () => {
  test("each new line ends as the one before it does", async () => {
    expect(await edit("providers:\n  aws:\r    aliases:\n      a: b\r\n    source: live\n", NEW)).toBe(
      "providers:\n  aws:\r    aliases:\n      a: b\r\n      disk: AWS::EC2::Volume\r\n    source: live\n",
    );
  });

  test("a comment stays beside its entry", async () => {
    const json = (...entries) => lines("{", '  "aliases": {', ...entries, "  }", "}");
    expect(await edit(json('    "a": "b" // why'), { ...NEW, at: ["aliases"] }, "json")).toBe(
      json('    "a": "b", // why', '    "disk": "AWS::EC2::Volume"'),
    );
  });

  test("a null gives way", async () => {
    expect(await edit("providers:\n  aws: ~ # soon\n", NEW)).toBe(
      lines("providers:", "  aws: # soon", "    aliases:", "      disk: AWS::EC2::Volume"),
    );
    expect(JSON.parse(await edit('{"providers":{"aws":null}}', NEW, "json")).providers.aws.aliases).toEqual(NEW.add);
  });

  test("a shared map stays shared, behind a merge key", async () => {
    const start = ["providers:", "  gcp:", "    aliases: &ours { a: b }", "  aws:"];
    expect(await edit(lines(...start, "    aliases: *ours"), NEW)).toBe(
      lines(...start, "    aliases:", "      <<: *ours", "      disk: AWS::EC2::Volume"),
    );
  });

  test("a list on one line closes up", async () => {
    const drop = (item) => item !== "b";
    expect(await edit("pending: [a, b, c, d]\n", { at: ["pending"], drop })).toBe("pending: [b]\n");
  });
});

test("an entry that is there already stays", async () => {
  const text = "providers: { aws: { aliases: { disk: mine } } }";
  expect(await edit(text, NEW)).toBe(text);
});

test("refuses to change a list that another provider shares", async () => {
  const text = lines("providers:", "  aws:", "    pending: &both [a]", "  gcp:", "    pending: *both");
  await expect(edit(text, { at: PENDING, add: ["b"] })).rejects.toThrow(
    "config:3: cannot change providers.aws.pending",
  );
});

import { truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import "../providers/index.js";
import { readTypes } from "../src/declared/read.js";
import { disk } from "../src/files/tree.js";
import { sandbox } from "./support/sandbox.js";

const { write, cwd } = sandbox();

async function typesIn(file, content, notices = []) {
  write(file, content);
  const manifests = await readTypes(join(cwd, file), {
    tree: disk,
    notify: (notice) => notices.push(notice),
    passOn: () => undefined,
    trail: [],
    files: [],
  });
  return manifests.flatMap(({ types }) => types);
}
const namesIn = async (...given) => (await typesIn(...given)).map(({ discoType }) => discoType);
const lines = (names, line) => names.map((name, index) => `${line(name, index)}\n`).join("");

const WRITERS = {
  "list.txt": (names) =>
    `# Café list\n\n${lines(names, (name, index) => (index % 2 ? `  ${name}   a remark, with a comma` : name))}`,
  "list.json": (names) => JSON.stringify(names),
  "keys.json": (names) => JSON.stringify(Object.fromEntries(names.map((name) => [name, { note: "é" }])), null, 2),
  "records.json": (names) => JSON.stringify(names.map((name) => ({ owner: "Zoë", resource: name }))),
  "list.yaml": (names) => `# é\n${lines(names, (name) => `- ${name}`)}`,
  "keys.yaml": (names) => lines(names, (name) => `${name}: true`),
  "manifest.yaml": (names) => `provider: aws\ntypes:\n${lines(names, (name) => `  - { disco_type: "${name}" }`)}`,
  "manifest.json": (names) => JSON.stringify({ provider: "aws", types: names }),
  "commas.csv": (names) => `Owner,Type,Since\n${lines(names, (name) => `"Zoë, team",${name},1.2.0`)}`,
  "semicolons.csv": (names) =>
    `Our types;;\n;;\nNo;Resource type;Note\n${lines(names, (name, index) => `${index}; ${name} ;a, b`)}`,
  "tabs.tsv": (names) => lines(names, (name) => `yes\t${name}\tdéjà vu`),
  "table.md": (names) =>
    `# Types\n\nNot \`aws_in_prose\`.\n\n| Docs | Type |\n| --- | :-: |\n${lines(names, (name) => `| é | [\`${name}\`](https://example.com/x) |`)}`,
  "bullets.md": (names) =>
    `## Types\n\n- [Intro](#intro)\n${lines(names, (name) => `- **\`${name}\`**: replaces \`aws_old\``)}`,
  "terraform.json": (names) =>
    JSON.stringify({
      format_version: "1.0",
      provider_schemas: {
        p: {
          data_source_schemas: { aws_data: {} },
          resource_schemas: Object.fromEntries(names.map((name) => [name, {}])),
        },
      },
    }),
  "report.json": (names) =>
    JSON.stringify([
      { provider: "aws", rows: names.map((name) => ({ service: "s", disco_type: name, bucket: "upstream-missing" })) },
    ]),
};

const ENCODINGS = [
  ["utf8", false],
  ["utf8", true],
  ["utf16le", true],
  ["utf16be", true],
  ["utf16le", false],
  ["utf32le", true],
  ["win1252", false],
];

describe.each(Object.entries(WRITERS))("%s", (file, writer) => {
  const word = fc.stringMatching(/^[a-z][a-z0-9]{0,6}$/);
  const shapes = [
    (a, b) => `aws_${a}_${b}x`,
    (a, b) => `aws.${a}-${b}`,
    (a, b) => `AWS::${a}::${b}x`,
    (a, b) => `Microsoft.${a}/${b}`,
    (a, b) => `gcp:${a}:${b}é`,
  ];
  const name = fc.tuple(fc.constantFrom(...shapes), word, word).map(([shape, a, b]) => shape(a, b));

  test("gives back the names that were written, in every encoding, with or without its extension", async () => {
    const saved = [
      fc.constantFrom(...ENCODINGS),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom(file, "unnamed"),
    ];
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(name, { minLength: 1 }),
        ...saved,
        async (names, [encoding, addBOM], lineEnd, path) => {
          expect(
            await namesIn(path, iconv.encode(writer(names).replaceAll("\n", lineEnd), encoding, { addBOM })),
          ).toEqual(names);
        },
      ),
    );
  });

  test("knows the line of each name", async () => {
    const content = writer(["aws_first", "aws_second"]);
    const line = content.split("\n").findIndex((text) => text.includes("aws_second")) + 1;
    expect((await typesIn(file, content))[1].where()).toBe(`${join(cwd, file)}:${line}`);
  });
});

test.each([
  [
    "names of no cloud in a titled column",
    "a.csv",
    "service,type,owner\ns3,s3/bucket,ops\nec2,asg,ops\n",
    ["s3/bucket", "asg"],
  ],
  [
    "names of no cloud with no header",
    "a.csv",
    "1,StorageBucket,yes\n2,ComputeDisk,no\n",
    ["StorageBucket", "ComputeDisk"],
  ],
  [
    "names of no cloud in bullets",
    "a.md",
    "# Ours\n\n- `StorageBucket`\n- Read the guide first\n- s3/bucket: stores\n",
    ["StorageBucket", "s3/bucket"],
  ],
  [
    "a column with few names beside the full one",
    "a.csv",
    "old,type\n,aws_a\n,aws_b\naws_z,aws_c\n",
    ["aws_a", "aws_b", "aws_c"],
  ],
  ["disco's own CSV", "a.csv", "disco_type,upstream_key\naws_a,AWS::A::A\n,AWS::B::B\n", ["aws_a"]],
  ["a list with a title", "a.txt", "Supported resources\naws_a\n", ["aws_a"]],
  ["a list with tabs before its remarks", "a.txt", "aws_a\tAWS::A::A\n", ["aws_a"]],
  ["names pasted from code", "a.txt", '"aws_a",\n"aws_b",\n', ["aws_a", "aws_b"]],
  ["names that objects have too", "a.json", '{"__proto__":1,"constructor":2}', ["__proto__", "constructor"]],
  ["JSON with comments", "a.json", '// ours\n["aws_a", /* old */ "aws_b",]', ["aws_a", "aws_b"]],
  ["lists under headings", "a.yaml", "s3:\n  - aws_a\nec2:\n  - aws_b\n", ["aws_a", "aws_b"]],
  [
    "several tables, code and struck names",
    "a.md",
    "|a|b|\n|-|-|\n|x|y|\n\n|t|\n|-|\n|aws_a, aws_b|\n|~~aws_c~~|\n\n```\n- aws_d\n```\n",
    ["aws_a", "aws_b"],
  ],
  [
    "a name in mid-bullet, and another tool's",
    "a.md",
    "- Buckets: `aws_a`\n  - [x] aws_b.\n- AWS-managed, see aws.amazon.com\n- aws_c\n- aws_d\n- random_id\n",
    ["aws_a", "aws_b", "aws_c", "aws_d", "random_id"],
  ],
])("reads %s", async (_, file, content, names) => {
  expect(await namesIn(file, content)).toEqual(names);
});

test("says what it passes over in a column", async () => {
  const notices = [];
  await typesIn("a.csv", "type\naws_a\nsee the wiki\n", notices);
  expect(notices).toEqual([expect.stringMatching(/a.csv: 1 name; left out: 1 with no type name \("see the wiki"\)/)]);
});

const laughs = [
  "a: &a [x, x, x, x, x, x, x, x, x]",
  ..."bcdefghij".split("").map((key, at) => `${key}: &${key} [${Array(9).fill(`*${"abcdefghi"[at]}`)}]`),
];

test.each([
  ["two columns of names", "a.csv", "before,after\naws_a,aws_b\n", /a.csv:\d: ambiguous: column 1 .* and column 2/],
  ["an open quote", "a.csv", 'type\naws_a\n"aws_b\naws_c\n', /a.csv:3: a quote is opened/],
  ["broken JSON", "a.json", '[\n"aws_a",\n"aws_b" "aws_c"]', /a.json:3: not valid JSON/],
  ["broken YAML", "a.yaml", "types:\n  - a\n b: [\n", /a.yaml:3: not valid YAML/],
  ["a mistyped key", "a.yaml", "provider: aws\ntypes: [a]\nalias: {}\n", /a.yaml:3: unknown key "alias"/],
  ["only mistyped keys", "a.json", '{"provder":"aws","typs":["a"]}', /unknown key "provder"/],
  [
    "a mistyped key in a type",
    "a.yaml",
    "provider: aws\ntypes:\n  - disco_type: a\n    synthtic: true\n",
    /a.yaml:4: unknown key "synthtic"/,
  ],
  ["a rule with no reason", "a.yaml", "provider: aws\nignore:\n  - pattern: x\n", /a.yaml:3: .*needs a reason/],
  ["an unknown provider", "a.yaml", "types: [a]\nprovider: asw\n", /a.yaml:2: unknown provider "asw"/],
  ["a number for a name", "a.json", '["aws_a",\n7]', /a.json:2: .*expected a type name/],
  ["no types", "a.json", '{"provider":"aws","types":[]}', /the list is empty/],
  ["only comments", "a.txt", "# soon\n", /no type names/],
  ["only a header", "a.csv", "service,type\n", /no type names/],
  ["an empty list", "a.json", "[]", /no type names/],
  ["a spreadsheet's own file", "a.xlsx", "PK\x03\x04\x14\0\0", /binary/],
  ["YAML that expands without bound", "a.yaml", laughs.join("\n"), /aliases cannot be expanded/],
  ["a manifest that includes itself", "a.yaml", "provider: aws\ntypes: [{ file: a.yaml }]\n", /includes itself/],
])("refuses %s", async (_, file, content, cause) => {
  await expect(typesIn(file, content)).rejects.toThrow(cause);
});

test("refuses a file past 256 MiB", async () => {
  write("huge.txt", "");
  truncateSync(join(cwd, "huge.txt"), 257 << 20);
  await expect(readTypes(join(cwd, "huge.txt"), { tree: disk, trail: [], files: [] })).rejects.toThrow(
    /larger than 256 MiB/,
  );
});

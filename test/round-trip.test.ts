import fc from "fast-check";
import { expect, test } from "vitest";
import { readFile, readFiles, table } from "./support/reading.js";

const word = fc.stringMatching(/^[a-z][a-z0-9]{1,6}$/);
const SHAPES = [
  (a, b) => `aws_${a}_${b}`,
  (a, b) => `aws.${a}-${b}`,
  (a, b) => `google_${a}_${b}`,
  (a, b) => `AWS::${a}::${b}`,
  (a, b) => `Microsoft.${a}/${b}`,
  (a, b) => `aws:${a}/${b}:X${b}`,
  (a, b) => `x${a}-${b}x`,
];
const marks = (isSupported, ...choices) => choices.map((mark) => ({ isSupported, mark }));
const MARKS = [...marks(true, "yes", "✅", "true", "partial", "beta"), ...marks(false, "no", "❌", "false", "planned")];

const lists = fc
  .tuple(
    fc.constantFrom(...SHAPES),
    fc.uniqueArray(fc.tuple(word, word, fc.constantFrom(...MARKS), fc.boolean()), {
      minLength: 1,
      selector: ([a, b]) => a + b,
    }),
  )
  .map(([shape, rows]) => rows.map(([a, b, mark, isGlobal]) => ({ name: shape(a, b), ...mark, isGlobal })))
  .filter((list) => list.some(({ isSupported }) => isSupported));

const lines = (list, line) => list.map((type) => `${line(type)}\n`).join("");
const those = (list, wanted) => list.filter(({ isSupported }) => isSupported === wanted);
const bullets = (list) => lines(list, ({ name }) => `- ${name}`);
const rows = (list, bar) => list.map(({ name, mark, isGlobal }) => [isGlobal ? "yes" : "no", name, mark].join(bar));
const record = ({ name, isSupported, isGlobal }) => ({ global: isGlobal, type: name, supported: isSupported });
const box = ({ isSupported }) => (isSupported ? "[x]" : "[ ]");

const WRITERS = {
  "boxes.txt": (list) => lines(list, (type) => `${box(type)} ${type.name}`),
  "remarks.txt": (list) => lines(list, ({ name, mark }) => `${name}  (${mark})`),
  "columns.csv": (list) => ["Global,Type,Supported", ...rows(list, ",")].join("\n"),
  "columns.tsv": (list) => ["global\tresource\tstatus", ...rows(list, "\t")].join("\n"),
  "table.md": (list) => table("Global|Resource type|Implemented", ...rows(list, "|")),
  "tasks.md": (list) => lines(list, (type) => `- ${box(type)} \`${type.name}\``),
  "struck.md": (list) => lines(list, ({ name, isSupported }) => (isSupported ? `* ${name}` : `* ~~${name}~~`)),
  "sections.md": (list) => `## Not yet\n${bullets(those(list, false))}\n## Ours\n${bullets(those(list, true))}`,
  "table.html": (list) =>
    `<table><tr><th>Global<th>Type<th>Support${rows(list, "<td>")
      .map((row) => `<tr><td>${row}`)
      .join("\n")}</table>`,
  "map.json": (list) => Object.fromEntries(list.map(({ name, isSupported }) => [name, isSupported])),
  "records.json": (list) => ({ version: 1, resources: list.map(record) }),
  "records.jsonl": (list) => lines(list, (type) => JSON.stringify(record(type))),
  "map.yaml": (list) => lines(list, ({ name, mark }) => `${name}: { status: ${mark} }`),
  "groups.yaml": (list) => `supported:\n${bullets(those(list, true))}unsupported:\n${bullets(those(list, false))}`,
};

const declaredIn = (list) => those(list, true).map(({ name }) => name);
const QUICK = { numRuns: 40 };

test.each(Object.entries(WRITERS))("%s gives back what was declared, and counts the rest", async (file, write) => {
  const property = fc.asyncProperty(lists, async (list) => {
    const { names, notices } = await readFile(file, write(list));
    expect(names).toEqual(declaredIn(list));
    expect(Number(/left out: (\d+) marked/.exec(notices.join())?.[1] ?? 0)).toBe(those(list, false).length);
  });
  await fc.assert(property, QUICK);
});

test("so does a folder", async () => {
  const property = fc.asyncProperty(lists, async (list) => {
    fc.pre(list.every(({ name }) => !/[:/]/.test(name)));
    const paths = list.map(({ name, isSupported }) => [`d/${isSupported ? "" : "planned/"}${name}.md`, ""]);
    expect((await readFiles(Object.fromEntries(paths), "d")).names.toSorted()).toEqual(declaredIn(list).toSorted());
  });
  await fc.assert(property, QUICK);
});

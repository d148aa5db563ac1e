import fc from "fast-check";
import { expect, test } from "vitest";
import { disk } from "../src/files/tree.js";
import { namesOf, readAs, readPasted } from "./support/list-fixtures.js";
import { table } from "./support/reading.js";

// An edit that says nothing about a name must not change what becomes of it.

const KINDS = ["s3 bucket", "sqs queue", "sns topic", "kms key", "iam role", "iam user", "eks cluster", "ec2 instance"];
const capital = (word) => word[0].toUpperCase() + word.slice(1);
const SPELLINGS = [
  (service, kind) => `aws_${service}_${kind}`,
  (service, kind) => `AWS::${service.toUpperCase()}::${capital(kind)}`,
  (service, kind) => `${service}-${kind}`,
  (service, kind) => service.toUpperCase() + capital(kind),
];
// They have the words that a list of words would trip over.
const SENTENCES = [
  "Tags are not supported yet.",
  "Anything else is planned, so please open an issue.",
  "TODO: add pagination to these.",
  "We do not support GovCloud for any of them.",
  "This list was removed from the wiki and is kept here now.",
  "See the roadmap for more.",
];
const HEADINGS = ["Storage", "Authentication", "Networking", "Security", "Management", "Tag Editor", "Config"];

const joined = (items, write) => items.flatMap(write).join("");
const mark = ({ isSupported }) => (isSupported ? "yes" : "no");
const markdown = (write) => (groups) =>
  `# Acme\n${joined(groups, ({ heading, sentence, types }) => `\n## ${heading}\n\n${sentence}\n\n${write(types)}`)}`;
const commented = (sentence) => (sentence ? `# ${sentence}\n` : "");
const record = ({ name, isSupported }) => ({ type: name, supported: isSupported });

const WRITERS = {
  "boxes.md": markdown((types) => joined(types, (type) => `- [${type.isSupported ? "x" : " "}] ${type.name}\n`)),
  "remarks.md": markdown((types) => joined(types, (type) => `- ${type.name}${type.isSupported ? "" : " (planned)"}\n`)),
  "tables.md": markdown((types) => table("Type|Supported", ...types.map((type) => `${type.name}|${mark(type)}`))),
  "page.html": (groups) =>
    joined(groups, ({ heading, sentence, types }) => [
      `<h2>${heading}</h2><p>${sentence}</p><ul>`,
      ...types.map(({ name, isSupported }) => `<li>${isSupported ? name : `<s>${name}</s>`}</li>`),
      "</ul>\n",
    ]),
  "list.txt": (groups) =>
    joined(groups, ({ heading, sentence, types }) => [
      `# ${heading}\n${commented(sentence)}`,
      ...types.map(({ name, isSupported }) => `${name}${isSupported ? "" : "  # not supported"}\n`),
    ]),
  "table.csv": (groups) =>
    `Type,Supported\n${joined(groups, ({ heading, sentence, types }) => [
      `\n# ${heading}\n${commented(sentence)}`,
      ...types.map((type) => `${type.name},${mark(type)}\n`),
    ])}`,
  "map.yaml": (groups) =>
    joined(groups, ({ heading, sentence, types }) => [
      `${commented(sentence)}${heading}:\n`,
      ...types.map(({ name, isSupported }) => `  ${name}: ${isSupported}\n`),
    ]),
  "records.json": (groups) =>
    JSON.stringify(
      groups.map(({ heading, sentence, types }) => ({
        group: heading,
        description: sentence,
        resources: types.map(record),
      })),
    ),
};

const examples = fc.record({
  spell: fc.constantFrom(...SPELLINGS),
  kinds: fc.shuffledSubarray(KINDS, { minLength: 3 }),
  marks: fc.array(fc.boolean(), { minLength: KINDS.length, maxLength: KINDS.length }),
  headings: fc.shuffledSubarray(HEADINGS, { minLength: 2, maxLength: 2 }),
  sentence: fc.constantFrom(...SENTENCES),
});

/** A list, and that list after each kind of edit. */
function versionsOf({ spell, kinds, marks, headings: [heading, otherHeading], sentence }) {
  const [added, ...types] = kinds.map((kind, at) => ({
    name: spell(...kind.split(" ")),
    isSupported: at === 1 || marks[at],
  }));
  const group = { heading, sentence: "", types };
  return {
    before: [group],
    withSentence: [{ ...group, sentence }],
    withHeading: [
      { ...group, types: types.slice(0, 1) },
      { ...group, heading: otherHeading, types: types.slice(1) },
    ],
    withName: [{ ...group, types: [...types, added] }],
  };
}

const holding = (text) => ({ ...disk, kindOf: () => "file", read: async () => Buffer.from(text) });
const supportedIn = (groups) =>
  groups.flatMap(({ types }) => types.flatMap(({ name, isSupported }) => (isSupported ? name : []))).sort();

test.each(Object.entries(WRITERS))("%s: a sentence, a heading or a name changes no other name", async (file, write) => {
  const property = fc.asyncProperty(examples, async (example) => {
    for (const [edit, groups] of Object.entries(versionsOf(example))) {
      const list = await readAs(`--types ${file} --provider aws`, holding(write(groups)));
      expect(namesOf(list), `${edit}:\n${write(groups)}`).toEqual(supportedIn(groups));
    }
  });
  await fc.assert(property, { numRuns: 60 });
});

test.each(Object.entries(WRITERS))("%s: under its exact selector, no prose changes a name", async (file, write) => {
  const prose = fc.constantFrom(...SENTENCES, "Not supported:", "Planned", "The following are not supported:");
  const property = fc.asyncProperty(examples, prose, async (example, sentence) => {
    const { before, withSentence } = versionsOf({ ...example, sentence });
    const { entries } = await readAs(`--types ${file} --provider aws`, holding(write(before)));
    expect(namesOf(await readPasted(entries, holding(write(withSentence))))).toEqual(supportedIn(before));
  });
  await fc.assert(property, { numRuns: 30 });
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareLists } from "../src/drift/compare.js";
import { implausibleLoss } from "../src/drift/loss.js";
import { reconcile } from "../src/drift/api-versions.js";
import { nextStored } from "../src/drift/store.js";
import { failedChecks } from "../src/drift/verdict.js";
import { get } from "../src/index.js";
import { DRIFT_FORMATS } from "../src/render/drift/index.js";
import { DAY_MS } from "../src/text/duration.js";
import { toStored } from "../src/upstream/listing.js";

const NO_GRACE = { today: "2026-03-01", grace: 0, storesDates: true };
const many = (count, prefix) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

function listOf(entries, more = {}) {
  const types = entries.map((entry) => (typeof entry === "string" ? { key: entry } : entry));
  const serviceOf = ({ key }) => get(key.includes("::") ? "aws" : "azure").serviceOf(key);
  return {
    source: "live",
    origin: "a test",
    partlyRead: new Map(),
    types: types.map((type) => ({ service: serviceOf(type), ...type })),
    ...more,
  };
}

/** Every earlier key is declared, unless `declared` says otherwise. */
function compare(had, has, { gone, night, ...declared } = {}) {
  const keys = [...had, ...(gone ?? [])].map((entry) => entry.key ?? entry);
  const types = keys.map((discoType) => ({ discoType, service: "" }));
  const provider = get(keys[0].includes("::") ? "aws" : "azure");
  const before = listOf(had, { gone });
  const declarations = { provider, types, aliases: {}, ignore: [], only: [], ...declared };
  return compareLists(
    declarations,
    before,
    reconcile(listOf(has), before),
    { ...NO_GRACE, ...night },
    ({ facts }) => facts,
  );
}

const hintsOf = ({ drift }) => drift.broken.map(({ renamedTo, alias }) => (renamedTo ?? "none") + (alias ? "!" : ""));
const keysIn = (text) =>
  text
    .split(" ")
    .filter(Boolean)
    .map((key) => (key.includes("::") ? `AWS::${key}` : `Microsoft.${key}`));

describe("a rename hint", () => {
  // What went, what was there already, what came, and the hints. "!" marks one that is sure.
  test.each([
    ["SQS::Queue", "", "SQSV2::Queue", "SQSV2::Queue!"],
    ["Macie::Session", "Macie2::Session", "", "Macie2::Session!"],
    ["SQS::Queue", "", "SimpleQueue::Queue", "SimpleQueue::Queue!"],
    ["Farm/cropLists", "", "Farm/crops", "Farm/crops!"],
    ["Farm/hayBarns", "", "Farm/barns", "Farm/barns"],
    ["Farm/hayBarns Farm/hayBarns/doors", "", "Farm/barns Farm/barns/doors", "Farm/barns! Farm/barns/doors!"],
    ["Farm/farmTractors", "Farm/tractors", "", "Farm/tractors"],
    ["Farm/fields/soilTests", "Farm/fields", "Farm/fields/plots/soilTests", "Farm/fields/plots/soilTests"],
    ["FarmJobs/harvestPlans", "FarmWork/harvestPlans", "", "FarmWork/harvestPlans"],
  ])("leads from %s", (went, stayed, came, hints) => {
    const result = compare([...keysIn(went), ...keysIn(stayed)], [...keysIn(stayed), ...keysIn(came)]);
    expect(hintsOf(result)).toEqual(keysIn(hints));
  });

  test.each([
    ["Mail/accounts", "", "Atlas/accounts"],
    ["SQSV2::Queue", "SQS::Queue", ""],
    ["SQS::QueuePolicy", "SQS::Queue", ""],
    ["SQS::Queue", "", "SQS::QueuePolicy"],
    ["IAM::ManagedPolicy", "IAM::Policy", ""],
    ["EC2::Ipv4Pool", "", "EC2::Ipv6Pool"],
    ["Farm/barns", "", "Farm/hayBarns Farm/cowBarns"],
    ["Farm/hayBarns Farm/cowBarns", "", "Farm/barns"],
    ["Farm/fields/soilTests", "Farm/fields/plots Farm/fields/plots/soilTests", ""],
    ["Farm/herds Farm/herds/grazingFields", "Farm/grazingFields", ""],
  ])("is absent for %s beside %s %s", (went, stayed, came) => {
    const result = compare([...keysIn(went), ...keysIn(stayed)], [...keysIn(stayed), ...keysIn(came)]);
    expect(new Set(hintsOf(result))).toEqual(new Set(["none"]));
  });

  test.each([
    ["2026-02-20", "AWS::SQSV2::Queue!"],
    ["2025-11-01", "none"],
  ])("for a key missed since %s is %s", (since, hint) => {
    const gone = [{ key: "AWS::SQS::Queue", since }];
    expect(hintsOf(compare(["AWS::S3::Bucket"], keysIn("S3::Bucket SQSV2::Queue"), { gone }))).toEqual([hint]);
  });

  test("mends every key of an alias at once", () => {
    const [had, has] = [keysIn("SQS::Queue SQS::Rule S3::Bucket"), keysIn("SQSV2::Queue SQSV2::Rule S3::Bucket")];
    const { drift } = compare(had, has, { types: [{ discoType: "all", service: "" }], aliases: { all: had } });
    expect(drift.broken.map(({ alias }) => alias)).toEqual([has, has]);
  });
});

describe("a broken type", () => {
  const [bucket, queue] = keysIn("S3::Bucket SQS::Queue");
  const night = { grace: 14 * DAY_MS };

  test("that format version 1 remembers gets no grace, and no alias from a doubtful hint", () => {
    const gone = [{ key: queue, renamedTo: bucket }];
    const result = compare([bucket], [bucket], { gone, night });
    expect([failedChecks([result.drift], ["broken"]).length, hintsOf(result), result.gone]).toEqual([
      1,
      [bucket],
      gone,
    ]);
  });

  test("gets no grace from a date in the future", () => {
    const gone = [{ key: queue, since: "2099-01-01" }];
    expect(compare([bucket], [bucket], { gone, night }).gone[0].since).toBe(NO_GRACE.today);
  });

  test("is not one that is pending, or a part of another", () => {
    const types = [{ discoType: queue }, { discoType: "setting", partOf: queue }].map((type) => ({
      ...type,
      service: "",
    }));
    const brokenOf = (more) =>
      compare([bucket, queue], [bucket], { types, ...more }).drift.broken.map(({ discoType }) => discoType);
    expect([brokenOf({}), brokenOf({ pending: new Set([queue]) })]).toEqual([[queue], []]);
  });
});

test("a pending type whose key goes is named in every format, though its service ended, and fails nothing", () => {
  const [had, types] = [keysIn("S3::Bucket Robot::Arm Robot::Leg Robot::Eye Robot::Ear"), [{ discoType: "my_arm" }]];
  const { drift, gone } = compare(had, had.slice(0, 1), {
    types: types.map((type) => ({ ...type, service: "" })),
    aliases: { my_arm: had[1] },
    pending: new Set(["my_arm"]),
  });
  expect([failedChecks([drift], ["broken"]), gone]).toEqual([[], []]);
  expect(JSON.parse(DRIFT_FORMATS.json([drift]))[0].pending).toEqual([{ disco_type: "my_arm", upstream_key: had[1] }]);
  const { table, markdown } = DRIFT_FORMATS;
  for (const report of [table([drift]), table([drift], { columns: 80, hasColour: false }), markdown([drift])]) {
    expect(report).toMatch(/AWS::Robot::Arm.* was covered by `?my_arm`? \(pending\)/);
  }
});

test("`only` ignores the keys that are known to lack a fact", () => {
  const came = [{ key: "AWS::A::Hidden", facts: { listable: false } }, { key: "AWS::A::Unknown" }];
  const { added } = compare(["AWS::S3::Bucket"], ["AWS::S3::Bucket", ...came], { only: ["listable"] }).drift;
  expect(added.map(({ ignored }) => ignored)).toEqual(["not listable", undefined]);
});

test.each([
  ["a fifth", 100, 20, 0, false],
  ["more than a fifth", 100, 21, 0, true],
  ["most of a short list", 99, 90, 0, false],
  ["a few beside many unread", 10, 3, 500, false],
  ["a third of those that were read", 150, 50, 500, true],
])("the loss of %s", (_, count, lost, unread, isRefused) => {
  const inPart = (part, keys) => keys.map((key) => ({ key, parts: [part] }));
  const read = inPart("v1", many(count, "AWS::A::Read"));
  const before = listOf([...read, ...inPart("alpha", many(unread, "AWS::A::Unread"))]);
  const now = listOf([...read.slice(lost), ...many(200, "AWS::B::New")], { partlyRead: new Map([["a", ["alpha"]]]) });
  expect(implausibleLoss(before, reconcile(now, before)) !== undefined).toBe(isRefused);
});

test("a list is rewritten for its parts, and not for its facts", () => {
  const stored = toStored(listOf([{ key: "AWS::A::B", parts: ["v1"] }]), "2020-01-01");
  const next = (details) =>
    nextStored(get("aws"), stored, listOf([{ key: "AWS::A::B", parts: ["v1"], ...details }]), "2026-03-01");
  expect(next({ facts: { listable: true }, paths: ["bs"], missingIn: ["us-west-1"] })).toBe(stored);
  expect(next({ parts: ["v2"] })).toMatchObject({ changed: "2020-01-01", details: { "AWS::A::B": { parts: ["v2"] } } });
});

test("an older or unread part changes no key, whatever it lists", () => {
  const keys = fc.subarray(many(6, "AWS::A::Type"));
  const withParts = (v1, alpha, more) => {
    const partsOf = (key) => [alpha.includes(key) && "alpha", v1.includes(key) && "v1"].filter(Boolean);
    return listOf(
      [...new Set([...v1, ...alpha])].map((key) => ({ key, parts: partsOf(key) })),
      more,
    );
  };
  const partsByKey = ({ types }) => Object.fromEntries(types.map(({ key, parts }) => [key, parts]));
  fc.assert(
    fc.property(keys, keys, keys, fc.option(keys), (v1, alpha, laterV1, served) => {
      const before = withParts(v1, alpha, { revisions: { a: { alpha: "2" } } });
      const fault = served ? { revisions: { a: { alpha: "1" } } } : { partlyRead: new Map([["a", ["alpha"]]]) };
      const { now } = reconcile(withParts(laterV1, served ?? [], fault), before);
      expect([partsByKey(now), now.revisions]).toEqual([partsByKey(withParts(laterV1, alpha)), before.revisions]);
    }),
    { seed: 1 },
  );
});

describe("the report of a bad night", () => {
  const had = [...keysIn("S3::Bucket S3::Grant SQS::Queue"), ...many(47, "AWS::Robot::Part")];
  const aliases = {
    bucket: had[0],
    queue: had[2],
    arm: had[3],
    leg: had[4],
    old: "AWS::Aged::Thing",
    back: "AWS::S3::Back",
  };
  const { drift } = compare(had, keysIn("S3::Bucket S3::Back S3::Fresh SQSV2::Queue"), {
    gone: [aliases.old, aliases.back].map((key) => ({ key, since: "2026-01-05" })),
    types: Object.keys(aliases).map((discoType) => ({ discoType, service: "" })),
    aliases,
  });

  test("in a pipe", () =>
    expect(DRIFT_FORMATS.table([drift])).toMatchInlineSnapshot(`
    "PROVIDER  SERVICE  CHANGE    UPSTREAM KEY            NOTE
    aws       robot    broken    service ended, 47 keys  arm, leg; new on 2026-03-01
    aws       sqs      broken    AWS::SQS::Queue         queue; renamed to AWS::SQSV2::Queue; new on 2026-03-01
    aws       aged     broken    AWS::Aged::Thing        old; since 2026-01-05
    aws       s3       returned  AWS::S3::Back           was missed from 2026-01-05
    aws       s3       removed   AWS::S3::Grant          -
    aws       s3       added     AWS::S3::Fresh          -

    To follow the renames, add to the manifest for aws:
    aliases:
      "queue": "AWS::SQSV2::Queue"
    "
  `));

  test("as markdown", () =>
    expect(DRIFT_FORMATS.markdown([drift])).toMatchInlineSnapshot(`
    "## Cloud drift

    - **aws**: 4 types broken (3 new), 1 key back, 49 keys removed, 2 keys added. Source: live (a test).

    ### Broken in aws

    | Service | Upstream key | Declared as | When | Note |
    | --- | --- | --- | --- | --- |
    | robot | service ended, 47 keys | \`arm\`, \`leg\` | new on 2026-03-01 |  |
    | sqs | \`AWS::SQS::Queue\` | \`queue\` | new on 2026-03-01 | renamed to \`AWS::SQSV2::Queue\` |
    | aged | \`AWS::Aged::Thing\` | \`old\` | since 2026-01-05 |  |

    ### Renamed in aws

    To follow the renames, add to the manifest:

    \`\`\`yaml
    aliases:
      "queue": "AWS::SQSV2::Queue"
    \`\`\`

    ### Back again in aws

    | Service | Upstream key | When |
    | --- | --- | --- |
    | s3 | \`AWS::S3::Back\` | was missed from 2026-01-05 |

    ### Removed in aws

    | Service | Upstream key |
    | --- | --- |
    | s3 | \`AWS::S3::Grant\` |

    ### Added in aws

    | Service | Upstream key |
    | --- | --- |
    | s3 | \`AWS::S3::Fresh\` |
    "
  `));

  test("as markdown names every broken type of a service that ended, in rows that can be cut", () => {
    const report = DRIFT_FORMATS.markdown([compare(had, had.slice(0, 3)).drift]);
    expect(report.match(/AWS::Robot::\w+/g).sort()).toEqual(had.slice(3).sort());
    expect(report.match(/service ended, 47 keys/g)).toHaveLength(4);
  });

  test.each([40, 60, 100])("fits a terminal of %i columns, and names each key once", (columns) => {
    const report = DRIFT_FORMATS.table([drift], { columns, hasColour: false });
    expect(report.split("\n").filter((line) => line.length > columns)).toEqual([]);
    expect(report.split("aliases:")[0].match(/AWS::\S+|robot/g)).toEqual([
      "robot",
      ...keysIn("SQS::Queue SQSV2::Queue Aged::Thing"),
    ]);
  });
});

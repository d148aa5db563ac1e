import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build } from "../src/matrix/build.js";
import { ignoreMatcher, markIgnored } from "../src/matrix/ignore.js";
import { whatToBuildNext } from "../src/matrix/next.js";
import { summarize } from "../src/matrix/summary.js";
import { pascalToKebab } from "../src/text/words.js";

const type = (discoType, more) => ({ service: "S", discoType, ...more });
const listed = (...keys) => keys.map((key) => ({ key, service: "Up" }));
const brief = ({ rows }) =>
  rows.map((row) =>
    [row.bucket, row.service, row.discoType ?? "-", row.upstreamKey ?? "-", row.reason ?? "-"].join(" "),
  );

describe("build", () => {
  test("puts each type in its bucket, in order", () => {
    const types = [
      type("gone"),
      type("own", { synthetic: true, reason: "ours" }),
      type("a"),
      type("a", { synthetic: true }),
    ];
    expect(brief(build("p", types, {}, undefined, listed("own", "A", "a")))).toEqual([
      "covered s a A -",
      "uncovered up - own -",
      "synthetic s own - ours",
      "upstream-missing s gone gone -",
    ]);
  });

  test("covers an unlisted type only where the source lists it", () => {
    const types = [type("here", { unlisted: "why" }), type("away", { unlisted: "why" })];
    expect(brief(build("p", types, {}, undefined, listed("here")))).toEqual([
      "covered s here here -",
      "synthetic s away - why",
    ]);
  });

  test("gives a row for each key of an alias, and never falls back from one", () => {
    const matrix = build("p", [type("x"), type("y")], { x: ["K1", "k1", "K2"], y: "k1" }, undefined, listed("K1", "x"));
    expect(brief(matrix)).toEqual([
      "covered s x K1 -",
      "covered s y K1 -",
      "uncovered up - x -",
      "upstream-missing s x K2 -",
    ]);
    expect(summarize(matrix)).toEqual({
      covered: 2,
      uncovered: 1,
      synthetic: 0,
      upstreamMissing: 1,
      ignored: 0,
      percent: 50,
    });
  });

  test("files a type with no key under unknown", () => {
    expect(build("p", [type("x")], {}, () => "", []).rows).toEqual([
      { provider: "p", service: "unknown", discoType: "x", bucket: "upstream-missing" },
    ]);
  });

  test.each(["constructor", "__proto__", "toString"])("takes %s for a name like any other", (name) => {
    expect(brief(build("p", [type(name)], {}, undefined, listed(name)))).toEqual([`covered s ${name} ${name} -`]);
    expect(brief(build("p", [type(name)], Object.fromEntries([[name, "k"]]), undefined, listed("k")))).toEqual([
      `covered s ${name} k -`,
    ]);
  });

  test("sorts by code unit", () => {
    expect(build("p", [], {}, undefined, listed("é", "a", "Z", "_")).rows.map((row) => row.upstreamKey)).toEqual([
      "Z",
      "_",
      "a",
      "é",
    ]);
  });

  const word = fc.stringMatching(/^[abAB]{1,3}$/);
  const types = fc.uniqueArray(fc.record({ service: word, discoType: word, synthetic: fc.boolean() }), {
    selector: (own) => own.discoType,
  });
  const upstream = fc.array(fc.record({ key: word, service: word }));
  const aliases = fc.dictionary(word, fc.array(word, { minLength: 1, maxLength: 3 }));

  test("does not depend on order or on repeats", () => {
    fc.assert(
      fc.property(types, aliases, upstream, (emits, map, keys) => {
        const shuffled = build("p", [...emits.toReversed(), ...emits], map, undefined, [...keys.toReversed(), ...keys]);
        expect(shuffled).toEqual(build("p", emits, map, undefined, keys));
      }),
    );
  });

  test("accounts for every type, and for every key as covered or uncovered but never both", () => {
    fc.assert(
      fc.property(types, aliases, upstream, (emits, map, keys) => {
        const { rows } = build("p", emits, map, undefined, keys);
        const keysIn = (bucket) =>
          rows.filter((row) => row.bucket === bucket).map((row) => row.upstreamKey.toLowerCase());
        const expected = [...new Set(keys.map(({ key }) => key.toLowerCase()))].sort();
        expect([...new Set(keysIn("covered")), ...keysIn("uncovered")].sort()).toEqual(expected);
        expect(new Set(rows.flatMap((row) => row.discoType ?? []))).toEqual(new Set(emits.map((own) => own.discoType)));
      }),
    );
  });
});

describe("ignore rules", () => {
  const rules = (...patterns) => patterns.map((pattern) => ({ pattern, reason: `by ${pattern}` }));

  test("mark uncovered rows only, and leave the percentage", () => {
    const { rows } = build("p", [type("op/a")], {}, undefined, listed("op/a", "op/b", "op/kept", "x", "y"));
    const marked = markIgnored(rows, rules("OP/*", "!*kept"));
    expect(marked.filter((row) => row.ignored)).toMatchObject([
      { upstreamKey: "op/b", bucket: "uncovered", reason: "by OP/*" },
    ]);
    expect(summarize({ rows: marked })).toMatchObject({ uncovered: 4, ignored: 1, percent: 25 });
  });

  test("match as the plain reading of a pattern does", () => {
    fc.assert(
      fc.property(fc.stringMatching(/^[ab.*]{1,6}$/), fc.stringMatching(/^[ab.]{0,6}$/), (pattern, key) => {
        const expression = new RegExp(`^${pattern.replaceAll(".", "\\.").replaceAll("*", ".*")}$`);
        expect(ignoreMatcher(rules(pattern))(key) !== undefined).toBe(expression.test(key));
      }),
      { numRuns: 500 },
    );
  });
});

test("nothing to cover is 100%, and a third is 33.3%", () => {
  expect(summarize({ rows: [] }).percent).toBe(100);
  expect(summarize(build("p", [type("a")], {}, undefined, listed("a", "b", "c"))).percent).toBe(33.3);
});

test("what to build next is the nearly done, and the largest untouched", () => {
  const services = [
    ["done", 3, 3],
    ["far", 1, 9],
    ["near", 4, 5],
    ["small", 0, 2],
  ].map(([service, done, total]) => ({ service, done, total }));
  const { nearlyDone, untouched } = whatToBuildNext(services, [{ service: "unread", types: 7 }]);
  expect([nearlyDone, untouched].map((list) => list.map(({ service }) => service))).toEqual([
    ["near", "far"],
    ["unread", "small"],
  ]);
});

test.each([
  ["DBInstance", "db-instance"],
  ["VPCEndpoint", "vpc-endpoint"],
  ["EC2Fleet", "ec2-fleet"],
  ["WebACL", "web-acl"],
  ["ManagedHSMs", "managed-hsms"],
  ["", ""],
])("pascalToKebab(%s)", (name, kebab) => {
  expect(pascalToKebab(name)).toBe(kebab);
});

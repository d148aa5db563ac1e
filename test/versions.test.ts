import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.js";

const KEY = "Microsoft.Storage/storageAccounts";
const NAMES = [`${KEY}@2020-01-01-preview`, `${KEY}@2023-05-01`, `${KEY}@2024-01-01-Preview`, `${KEY}@latest`, KEY];
const VERSIONS = ["2023-05-01", "2024-01-01-preview"];

async function noticesUnder(upstream, names = NAMES) {
  const { disco } = sandbox({ "t.txt": names.join("\n"), upstream });
  const { code, stderr } = await disco("coverage --types t.txt --upstream upstream --check-strict");
  expect(code).toBe(0);
  return stderr.split("\n").filter((line) => line.includes("version"));
}

test.each([
  [
    "ARM",
    [{ namespace: "Microsoft.Storage", resourceTypes: [{ resourceType: "storageAccounts", apiVersions: VERSIONS }] }],
  ],
  ["the Bicep index", { resources: Object.fromEntries(VERSIONS.map((version) => [`${KEY}@${version}`, {}])) }],
])("a version that %s does not list gets a notice, and fails no gate", async (_, upstream) => {
  expect(await noticesUnder(JSON.stringify(upstream))).toEqual([
    `azure: ${NAMES[0]}: this source does not list that version. It has 2024-01-01-preview, 2023-05-01`,
  ]);
});

test("a source that lists no versions checks none", async () => {
  expect(await noticesUnder(KEY)).toEqual([]);
});

import { expect, test } from "vitest";
import { sandbox } from "./support/sandbox.js";
import { rowOf } from "./support/world.js";

const KEY = "AWS::IoTFleetHub::Application";
const OFFLINE = "--offline --provider aws --types t.txt";

test("a retired type is upstream-missing, and every command says why", async () => {
  const names = ["awscc_iotfleethub_application", KEY, "aws:iotfleethub:application"];
  const { disco, json } = sandbox({ "t.txt": names.join("\n") });
  const report = await json(`coverage ${OFFLINE}`);
  for (const name of names) {
    expect(rowOf(report, name)).toMatchObject({ bucket: "upstream-missing", reason: "retired" });
  }
  expect((await disco(`coverage ${OFFLINE} -o markdown`)).stdout).toMatch(/awscc_iotfleethub_application.*retired/);
  expect((await disco(`explain ${names[0]} ${OFFLINE}`)).stdout).toMatch(/^ +reason +retired$/m);
  expect((await disco(`explain AWS::OpsWorks::App ${OFFLINE}`)).stdout).toContain("this key is retired");
});

test("suggest never calls it unlisted, though IAM still names it", async () => {
  const names = ["awscc_iotfleethub_application", "iotfleethub-app", "nimble-launch-profile", "lookoutvision-model"];
  const suggestions = await sandbox({ "t.txt": names.join("\n") }).json(`suggest ${OFFLINE}`);
  expect(suggestions.map(({ confidence, reason }) => [confidence, reason.split(":")[0]])).toEqual(
    names.map(() => ["none", "retired"]),
  );
});

test("a source that still lists the key wins", async () => {
  const { json } = sandbox({ "t.txt": "awscc_iotfleethub_application", "keys.txt": KEY });
  const report = await json("coverage --types t.txt --upstream keys.txt");
  expect(rowOf(report, KEY)).toMatchObject({ bucket: "covered", reason: "matched by spelling" });
});

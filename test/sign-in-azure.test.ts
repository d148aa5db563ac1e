import { chmodSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { ACCESS_TOKEN } from "../scripts/loopback/azure.js";
import { resolving } from "./support/network.js";
import { expectRefusal } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const RUN = "coverage --provider azure --types types.txt";
const LIVE = `${RUN} --source live`;
const AZ = `"${process.execPath}" "${resolve("test/support/az.mjs")}"`;

/** A machine after `az login`, with two tenants. The loopback ARM takes only the token of the second. */
async function loggedIn(environmentName = "AzureCloud") {
  const subscriptions = [
    { id: "home", tenantId: "home-tenant", isDefault: true, environmentName },
    { id: "abroad", tenantId: ACCESS_TOKEN, isDefault: false, environmentName },
  ];
  const files = {
    "azure/azureProfile.json": `\uFEFF${JSON.stringify({ subscriptions })}`,
    "bin/az": `#!/bin/sh\nexec ${AZ} "$@"\n`,
    "bin/az.cmd": `@${AZ} %*\r\n`,
  };
  const box = await withClouds({ signedIn: false, files });
  chmodSync(join(box.cwd, "bin/az"), 0o755);
  Object.assign(box.env, resolving(), {
    PATH: join(box.cwd, "bin") + delimiter + box.env.PATH,
    AZURE_CONFIG_DIR: join(box.cwd, "azure"),
    AZURE_TOKEN_CREDENTIALS: "AzureCliCredential",
    AZURE_AUTHORITY_HOST: undefined,
  });
  return box;
}

test("a subscription in a second tenant gets that tenant's token", async () => {
  const { json } = await loggedIn();
  expect((await json(`${RUN} --subscription ABROAD`))[0].source).toBe("live");
});

describe("the cloud", () => {
  const env = { DISCO_AZURE_ENDPOINT: undefined };

  test.each([
    ["the profile's", "AzureUSGovernment", "", "management.usgovcloudapi.net"],
    [
      "the one that was set since",
      "AzureCloud",
      "[core]\nname = x\n[cloud]\nname = AzureChinaCloud\n",
      "management.chinacloudapi.cn",
    ],
  ])("is %s", async (_, cloud, config, host) => {
    const { disco, write, read } = await loggedIn(cloud);
    write("azure/config", config);
    expectRefusal(await disco(LIVE, { env }), `cannot reach ${host}`);
    expect(read("azure/resources.log")).toBe(`https://${host}\n`);
  });

  test("is not that of az for a service principal in the environment", async () => {
    const { disco, clouds } = await loggedIn("AzureUSGovernment");
    const principal = { ...clouds.endpoints, ...clouds.credentials, ...env };
    expectRefusal(await disco(LIVE, { env: principal }), "cannot reach management.azure.com");
  });

  test("is not guessed if it is the user's own", async () => {
    const { disco, json } = await loggedIn("Basement");
    expectRefusal(await disco(LIVE, { env }), /"Basement".*\nhint: .*DISCO_AZURE_ENDPOINT/);
    expect((await json(RUN, { env }))[0].source).toBe("public");
    expect((await json(`${LIVE} --subscription abroad`))[0].source).toBe("live");
  });
});

describe("an expired login", () => {
  const REASON = "AADSTS700082: The refresh token has expired due to inactivity.";
  const complaint = (advice) => ({ AZ_COMPLAINT: `${REASON} Trace ID: 1234\nPlease run:\n${advice}` });

  test.each(["az login --scope s", "az login --tenant t --scope s"])("keeps its reason beside `%s`", async (advice) => {
    const { disco } = await loggedIn();
    expectRefusal(await disco(LIVE, { env: complaint(advice) }), `no usable credentials: ${REASON}\n`);
  });

  test("gives its reason on the way to the public source", async () => {
    const { disco } = await loggedIn();
    expect(await disco(RUN, { env: complaint("az login") })).toMatchObject({
      code: 0,
      stderr: expect.stringContaining(REASON),
    });
  });
});

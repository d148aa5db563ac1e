import { describe, expect, test } from "vitest";
import { errorReply } from "../scripts/loopback/wire.js";
import { resolving, startProxy } from "./support/network.js";
import { expectRefusal, sandbox } from "./support/sandbox.js";
import { withClouds } from "./support/world.js";

const RUN = "coverage --provider aws --types types.txt";
const ROLE = "role_arn=arn:aws:iam::1:role/r";
const config = (more = "") => `[profile keys]
aws_access_key_id=BASE
aws_secret_access_key=s
[profile role]
source_profile=keys
${ROLE}
${more}
[profile web]
web_identity_token_file=token
${ROLE}
${more}`;
const withProfiles = (changes, more) =>
  withClouds({
    signedIn: false,
    files: { config: config(more), token: "a.b.c" },
    env: { AWS_CONFIG_FILE: "config" },
    ...changes,
  });

describe("STS", () => {
  const failing = (code, times) => (seen) =>
    seen.route === "assumeRole" && seen.tries <= times ? errorReply(seen, 400, code) : undefined;

  test.each([
    ["role", "Throttling"],
    ["web", "IDPCommunicationError"],
  ])("is tried again when it answers the %s profile with %s", async (profile, code) => {
    const { json, seen } = await withProfiles({ interfere: failing(code, 3) });
    expect((await json(`${RUN} --profile ${profile}`))[0].source).toBe("live");
    expect(seen("assumeRole")).toHaveLength(4);
  });

  test("that stays out of order is not taken for stale credentials", async () => {
    const { disco, seen } = await withProfiles({ interfere: failing("IDPCommunicationError", Infinity) });
    expectRefusal(await disco(RUN, { env: { AWS_PROFILE: "web" } }), /IDPCommunicationError\nhint: Try again later/);
    expect([seen("assumeRole").length, seen("schemaZip")]).toEqual([5, []]);
  });

  test("is asked once with a token that it rejects", async () => {
    const { disco, seen } = await withProfiles({ interfere: failing("InvalidIdentityToken", Infinity) });
    expectRefusal(await disco(`${RUN} --profile web`), /hint: Sign in again/);
    expect(seen("assumeRole")).toHaveLength(1);
  });

  test("is reached through the proxy by a profile's web identity", async () => {
    const { json, seen, clouds } = await withProfiles();
    const { host, passed } = await startProxy();
    await json(`${RUN} --profile web`, { env: { HTTP_PROXY: `http://${host}` } });
    expect([seen("assumeRole").length, passed.length]).toEqual([1, clouds.requests.length]);
  });

  test.each(["role", "web"])("heeds use_fips_endpoint in the %s profile", async (profile) => {
    const { disco, read } = await withProfiles({}, "use_fips_endpoint=true");
    await disco(`${RUN} --profile ${profile}`, { env: { ...resolving(), AWS_ENDPOINT_URL: undefined } });
    expect(new Set(read("lookups.log").trim().split("\n"))).toEqual(new Set(["sts-fips.us-east-1.amazonaws.com"]));
  });
});

describe("a skewed clock", () => {
  /** Refuses, as AWS does, a signature more than five minutes from its own time. */
  const awsAheadBy = (minutes) => (seen, response) => {
    const now = Date.now() + minutes * 60_000;
    response.setHeader("date", new Date(now).toUTCString());
    const signed = Date.parse(seen.headers["x-amz-date"].replace(/(....)(..)(..T..)(..)/, "$1-$2-$3:$4:"));
    return Math.abs(signed - now) > 300_000 ? errorReply(seen, 403, "SignatureDoesNotMatch") : undefined;
  };

  test.each([
    ["keys", 20],
    ["role", -180],
  ])("is corrected once, for the %s profile and %i minutes", async (profile, minutes) => {
    const { disco } = await withProfiles({ interfere: awsAheadBy(minutes) });
    const { code, stderr } = await disco(`${RUN} --profile ${profile} --verbose`);
    expect([code, stderr.match(/retry .*clock/g)?.length]).toEqual([0, 1]);
  });

  test("does not hide a denial", async () => {
    const { disco } = await withProfiles({
      interfere: (seen, response) => awsAheadBy(20)(seen, response) ?? errorReply(seen, 403, "AccessDenied"),
    });
    expectRefusal(await disco(`${RUN} --profile keys`), /403 AccessDenied: access is denied/);
  });

  test("is named if the answer gives no time to go by", async () => {
    const { disco } = await withProfiles({ interfere: (seen) => errorReply(seen, 400, "RequestExpired") });
    expectRefusal(await disco(`${RUN} --profile keys`), /hint: Set this machine's clock/);
  });
});

test.each([
  ["eusc-de-east-1", "amazonaws.eu"],
  ["cn-north-1", "amazonaws.com.cn"],
])("the schema zip of %s is under %s", async (region, suffix) => {
  const { disco } = sandbox({}, { ...resolving(), DISCO_AWS_SCHEMA_URL: "", AWS_REGION: region });
  expectRefusal(await disco("coverage --provider aws --source public"), `schema.cloudformation.${region}.${suffix}: `);
});

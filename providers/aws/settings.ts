import { partition } from "@aws-sdk/core/client";
import { getProfileName, parseKnownFiles } from "@smithy/core/config";
import { DiscoError } from "../../src/errors.js";
import type { Location, RegistryRequest } from "../../src/matrix/provider.js";
import { sortedUnique } from "../../src/text/order.js";
import { endpoint, setting } from "../../src/net/endpoint.js";

const DEFAULT_REGION = "us-east-1";

const CREDENTIAL_VARIABLES = [
  "AWS_ACCESS_KEY_ID",
  "AWS_PROFILE",
  "AWS_WEB_IDENTITY_TOKEN_FILE",
  "AWS_CONTAINER_CREDENTIALS_RELATIVE_URI",
  "AWS_CONTAINER_CREDENTIALS_FULL_URI",
];
const CREDENTIAL_FIELDS = [
  "aws_access_key_id",
  "role_arn",
  "sso_session",
  "sso_start_url",
  "login_session",
  "credential_process",
];

async function profileOf(profile: string | undefined): Promise<Record<string, string | undefined>> {
  return (await parseKnownFiles({}))[getProfileName({ profile })] ?? {};
}

/** Regions differ by hundreds of types, so the default is us-east-1 unless the user is in China or GovCloud. */
export async function regionFor(region: string | undefined, profile: string | undefined): Promise<string> {
  if (region !== undefined) return validRegion(region);
  const configured = setting("AWS_REGION") ?? setting("AWS_DEFAULT_REGION") ?? (await profileOf(profile)).region;
  return configured && partition(configured).name !== partition(DEFAULT_REGION).name
    ? validRegion(configured)
    : DEFAULT_REGION;
}

// A region becomes part of a host name.
function validRegion(region: string): string {
  if (/^[a-z]{2,4}(-[a-z]+)+-\d+$/i.test(region)) return region.toLowerCase();
  throw new DiscoError(`"${region}" is not an AWS region`, "Name one like us-east-1.");
}

export function schemaUrl(region: string): URL {
  return endpoint(
    "DISCO_AWS_SCHEMA_URL",
    `https://schema.cloudformation.{region}.${partition(region).dnsSuffix}/CloudformationSchema.zip`,
    region,
  );
}

export async function credentials({ profile }: RegistryRequest): Promise<"named" | "configured" | "none"> {
  if (profile) return "named";
  const fields = await profileOf(undefined);
  const isConfigured = CREDENTIAL_VARIABLES.some(setting) || CREDENTIAL_FIELDS.some((field) => fields[field]);
  return isConfigured ? "configured" : "none";
}

export async function locate(source: "live" | "public", request: RegistryRequest): Promise<Location> {
  const { profile } = request;
  const regions = sortedUnique(request.regions?.map(validRegion) ?? [await regionFor(undefined, profile)]);
  // `partition` accepts any name, but gives a description only for a region that the SDK knows.
  const unknownRegions = regions.filter((region) => !("description" in partition(region)));
  if (source === "public") {
    const identity = regions.map((region) => schemaUrl(region).href);
    return { origin: "CloudFormation schema zip", regions, unknownRegions, identity };
  }
  const fields = await profileOf(profile);
  const variables = [...CREDENTIAL_VARIABLES, "AWS_ENDPOINT_URL", "AWS_ENDPOINT_URL_CLOUDFORMATION"].map(setting);
  const identity = [profile, ...variables, ...[...CREDENTIAL_FIELDS, "endpoint_url"].map((field) => fields[field])];
  return { origin: "CloudFormation ListTypes", regions, unknownRegions, identity };
}

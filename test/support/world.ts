import { onTestFinished } from "vitest";
import { startClouds } from "../../scripts/loopback/index.js";
import { sandbox } from "./sandbox.js";

const FILLERS = Array.from({ length: 210 }, (_, index) => `AWS::Filler::Type${index}`);

/** Three small clouds. AWS takes four pages, and ARM three. */
function smallWorld() {
  return {
    aws: {
      "us-east-1": ["AWS::S3::Bucket", "AWS::SQS::Queue", "Alexa::ASK::Skill", ...FILLERS],
      "us-west-2": ["AWS::S3::Bucket", "AWS::DeviceFarm::Project"],
      "cn-north-1": ["AWS::S3::Bucket"],
    },
    arm: [
      "Microsoft.Network/virtualNetworks",
      "Microsoft.Network/operations",
      "Microsoft.Sql/servers",
      "Microsoft.Web/sites",
      "microsoft.web/Sites",
    ],
    bicep: ["Microsoft.Network/virtualNetworks", "Microsoft.Network/virtualNetworks/subnets", "Microsoft.Sql/servers"],
    gcp: {
      "compute:v1": ["disks", "addresses", "zoneOperations"],
      "compute:alpha": ["disks", "previewThings"],
      "iam:v1": ["projects.serviceAccounts", "projects.serviceAccounts.keys"],
      "storage:v1": ["buckets"],
    },
  };
}

const TYPES = [
  "aws:s3:bucket",
  "aws:sqs:queue",
  "azure:microsoft.sql:servers",
  "gcp:compute:disk",
  "gcp:iam:service-account",
];

/** Loopback clouds for one test, and a sandbox that points at them, with a `types.txt` that they cover. */
export async function withClouds({ signedIn = true, files = {}, env = {}, ...changes } = {}) {
  const world = { ...smallWorld(), ...changes };
  const clouds = await startClouds(world);
  onTestFinished(clouds.close);
  const box = sandbox(
    { "types.txt": TYPES.join("\n"), ...files },
    { ...clouds.endpoints, ...(signedIn && clouds.credentials), ...env },
  );
  const seen = (route) => clouds.requests.filter((request) => request.route === route);
  return { ...box, world, clouds, seen };
}

export function keysOf({ rows }) {
  return rows.flatMap((row) => row.upstream_key ?? []);
}

export function rowOf(report, name) {
  return report.flatMap(({ rows }) => rows).find((row) => row.disco_type === name || row.upstream_key === name);
}

export function replaceAwsKey({ aws }, old, replacement) {
  aws["us-east-1"] = aws["us-east-1"].map((key) => (key === old ? replacement : key));
}

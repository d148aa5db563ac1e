import { patternTest } from "../../src/matrix/ignore.js";
import { groupBy } from "../../src/text/order.js";
import table from "./other-names.json" with { type: "json" };

export const ARN = /^arn:aws[\w-]*:([a-z][\w-]*):[\w-]*:[\w-]*:(.+)$/s;

const fixedLength = (shape: string): number => shape.replaceAll("*", "").length;

// The most specific shape comes first, so that a log stream is not taken for its log group.
const shapesByService = groupBy(
  Object.entries(table.arns)
    .sort(([a], [b]) => fixedLength(b) - fixedLength(a))
    .map(([shape, type]) => {
      const [service = "", ...resource] = shape.split(":");
      const pattern = resource.join(":").toLowerCase();
      return { service, type, initial: pattern.charAt(0), matches: patternTest({ pattern, reason: "" }) };
    }),
  ({ service }) => service,
);

export function isArnService(service: string): boolean {
  return shapesByService.has(service);
}

/** `arn:aws:rds:eu-west-1:123456789012:db:orders` gives `rds:db`. The result never holds a resource's name. */
export function typeOfArn(arn: string): string | undefined {
  const [, service, resource = ""] = ARN.exec(arn) ?? [];
  // CloudFormation's registry gives each of its types an ARN, and a list of those is no inventory.
  if (service === undefined || arn.includes("::type/")) return undefined;
  const folded = resource.toLowerCase();
  const first = folded.charAt(0);
  // EC2 alone has a hundred shapes, and the first letter rules out most of them cheaply.
  const known = shapesByService
    .get(service)
    ?.find(({ initial, matches }) => (initial === first || initial === "*") && matches(folded));
  return known?.type ?? `${service}:${/^\/?([a-z][a-zA-Z-]*)[/:]/.exec(resource)?.[1] ?? "unknown"}`;
}

import type { Facts, UpstreamType } from "../../src/matrix/types.js";
import { kebabToPascal } from "../../src/text/words.js";

/** `aws:ec2:vpc-endpoint` gives `AWS::Ec2::VpcEndpoint`. */
export function algorithmicKey(discoType: string): string {
  const [, service, name] = /^aws:([^:/]+):([^:/]+)$/i.exec(discoType) ?? [];
  return service && name ? `AWS::${kebabToPascal(service)}::${kebabToPascal(name)}` : "";
}

export function serviceOf(key: string): string {
  const [, service, name] = key.split("::");
  return service && name ? service.toLowerCase() : "";
}

/** CloudFormation's registry has no previews. */
export function factsOfKey(): Facts {
  return { stable: true };
}

export function upstreamType(key: string): UpstreamType {
  return { key, service: serviceOf(key) };
}

export function typeWithFacts(key: string, facts: Facts): UpstreamType {
  return { ...upstreamType(key), facts: { ...facts, ...factsOfKey() } };
}

export function referenceUrl(key: string): string | undefined {
  if (!/^(AWS|Alexa)::\w+::\w+$/i.test(key)) return undefined;
  const page = key.toLowerCase().replace("::", "-resource-").replace("::", "-");
  return `https://docs.aws.amazon.com/AWSCloudFormation/latest/TemplateReference/${page}.html`;
}

import { serviceOf } from "../../providers/aws/keys.js";
import { patternTest } from "../../src/matrix/ignore.js";
import { groupBy, sortedUnique } from "../../src/text/order.js";
import { singular, splitWords } from "../../src/text/words.js";
import { KEYS, SERVICES } from "./exceptions.js";
import type { IamType } from "./packages.js";
import { serviceIn, shapeOf } from "./shapes.js";

const squashed = (text: string): string => singular(splitWords(text).join(""));
const typeIn = (key: string): string => key.slice(key.lastIndexOf(":") + 1);

/** Some of IAM's names end in a needless word: `JobResource` gives `Job`. */
export function bareResource(resource: string): string {
  return resource.replace(/(?<=[a-z])Resource$/, "");
}

/** The keys that the exceptions name. A star stands for anything. */
export function expand(patterns: readonly string[], keys: readonly string[]): string[] {
  return patterns.flatMap((pattern) => {
    const matches = patternTest({ pattern, reason: "" });
    const found = keys.filter((key) => matches(key.toLowerCase()));
    if (found.length === 0) throw new Error(`The exceptions name ${pattern}, which is no key.`);
    return found;
  });
}

export interface Joiner {
  /** The keys of the CloudFormation services that stand behind the service of an ARN. */
  keysOfService(service: string): string[];
  /** By the shapes of its ARNs, and failing that by its name within its service. */
  keysOf(type: IamType): string[];
}

export function joiner(keys: readonly string[], templates: readonly { key: string; arn: string }[]): Joiner {
  const current = templates.filter(({ key }) => keys.includes(key));
  const byShape = groupBy(current, ({ arn }) => shapeOf(arn));
  const byArnService = groupBy(current, ({ arn }) => serviceIn(shapeOf(arn)));
  const byService = groupBy(keys, serviceOf);

  function keysOfService(service: string): string[] {
    const seen = (byArnService.get(service) ?? []).map(({ key }) => serviceOf(key));
    const services = sortedUnique([service.replaceAll("-", ""), ...seen, ...(SERVICES[service] ?? [])]);
    return services.flatMap((name) => byService.get(name) ?? []);
  }

  function keysOf({ name, resource, shapes }: IamType): string[] {
    if (KEYS[name]) return expand(KEYS[name], keys);
    const shaped = shapes.flatMap((shape) => byShape.get(shape) ?? []).map(({ key }) => key);
    if (shaped.length > 0) return sortedUnique(shaped);
    const spellings = [resource, bareResource(resource)].map(squashed);
    return keysOfService(serviceIn(shapes[0] ?? "")).filter((key) => spellings.includes(squashed(typeIn(key))));
  }
  return { keysOfService, keysOf };
}

/** API Gateway's two generations share IAM's names, and differ by the start of the path. */
export function keysForShape(shape: string, keys: readonly string[]): readonly string[] {
  if (shape.startsWith("apigateway:/apis/")) return keys.filter((key) => serviceOf(key) === "apigatewayv2");
  if (shape.startsWith("apigateway:/restapis/")) return keys.filter((key) => serviceOf(key) === "apigateway");
  return keys;
}

/** Whether a key has all of a resource's words and ends alike. Calling a type keyless by mistake would hide a gap. */
export function resemblesKey(resource: string, key: string): boolean {
  const words = splitWords(resource).map(singular);
  const type = squashed(typeIn(key));
  return type.endsWith(words.at(-1) ?? "") && words.every((word) => type.includes(word));
}

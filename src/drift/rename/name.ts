import type { Provider } from "../../matrix/provider.js";
import { cloudStripper } from "../../matrix/resolve.js";
import type { UpstreamType } from "../../matrix/types.js";
import { singular, splitWords } from "../../text/words.js";

/** Lower-case and singular. */
export type Words = readonly string[];

/** A key, taken apart. */
export interface KeyName {
  key: string;
  /** All that stands before the path, less the cloud's prefix, such as `AWS::` or `Microsoft.`. */
  service: Words;
  /** From the outermost parent to the type itself. */
  path: Words[];
}

export function nameOf(provider: Provider, { key, service }: UpstreamType): KeyName {
  const segments = key.split(/::|\//);
  const at = segments.slice(0, -1).findIndex((segment) => segment.toLowerCase().startsWith(service));
  const path = segments.slice(Math.min(Math.max(at, 0) + 1, segments.length - 1));
  const head = key.slice(0, key.length - path.join(key.includes("::") ? "::" : "/").length);
  return {
    key,
    service: splitWords(cloudStripper(provider)(head)),
    path: path.map((segment) => splitWords(segment).map(singular)),
  };
}

/** Registries are loose with letter case, so names are compared without their word breaks. */
export function spell(...segments: readonly Words[]): string {
  return segments.map((words) => words.join("")).join("/");
}

export function leafOf({ path }: KeyName): Words {
  return path.at(-1) ?? [];
}

export function fullNameOf({ service, path }: KeyName): string {
  return spell(service, ...path);
}

export function parentOf({ service, path }: KeyName): string {
  return spell(service, ...path.slice(0, -1));
}

export function isAtOrBelow(name: KeyName, ancestor: KeyName): boolean {
  return `${fullNameOf(name)}/`.startsWith(`${fullNameOf(ancestor)}/`);
}

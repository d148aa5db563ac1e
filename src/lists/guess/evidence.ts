import { indexByKey } from "../../matrix/keys.js";
import type { Provider } from "../../matrix/provider.js";
import { all } from "../../matrix/registry.js";
import { resolver } from "../../matrix/resolve.js";
import type { Resolve } from "../../matrix/resolve.js";
import { memoize } from "../../text/order.js";
import type { Item } from "../items/types.js";
import { cloudOf } from "../names.js";

/** Whether a name is spelt like one of the bundled keys, or is one that a built-in alias knows. */
export type HasKey = (name: string) => boolean;

const SAMPLE_SIZE = 200;

async function keyTest(provider: Provider, text: string): Promise<HasKey> {
  const { tool } = provider;
  const [bundled, aliases] = await Promise.all([
    provider.bundled?.(),
    tool && text.includes(tool.prefix) ? tool.aliases() : undefined,
  ]);
  const types = (): { key: string; service: string }[] =>
    Object.entries(bundled?.services ?? {}).flatMap(([service, keys]) => keys.map((key) => ({ key, service })));
  let resolve: Resolve | undefined;
  return (name) =>
    (cloudOf(name) ?? provider.name) === provider.name &&
    (Object.values(aliases ?? {}).some((names: object) => Object.hasOwn(names, name)) ||
      (resolve ??= resolver(provider, indexByKey(types())))(name).found);
}

/** A tool's aliases load only if `text` has names of that tool. */
export async function loadKeyTest(text: string, wanted?: string): Promise<HasKey> {
  const providers = all().filter(({ name }) => name === (wanted ?? name));
  const tests = await Promise.all(providers.map((provider) => keyTest(provider, text)));
  return memoize((name: string) => tests.some((test) => test(name)));
}

/** At most a few hundred items, evenly spread. */
export function sampleOf<Value>(items: readonly Value[], size = SAMPLE_SIZE): Value[] {
  const step = Math.ceil(items.length / Math.min(size, SAMPLE_SIZE));
  return items.filter((_, at) => at % step === 0);
}

export function sampleNames(items: readonly Item[]): string[] {
  return sampleOf(items).flatMap(({ name, isText }) => (isText ? [] : name));
}

export function isMostly<Value>(items: readonly Value[], test: (item: Value) => unknown): boolean {
  return items.length > 0 && items.filter(test).length * 2 >= items.length;
}

/** Even a true list has many names that spelling alone cannot place, so a third is enough. */
export function haveKeys(names: readonly string[], hasKey: HasKey): boolean {
  return names.length > 0 && names.filter(hasKey).length * 3 >= names.length;
}

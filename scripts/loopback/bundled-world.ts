import pluralize from "pluralize";
import { get } from "../../src/index.js";
import type { World } from "./index.js";

export async function bundledKeys(provider: string): Promise<Record<string, string[]>> {
  return (await get(provider)?.bundled?.())?.services ?? {};
}

function collectionOf(key: string): string {
  const name = key.slice(key.indexOf("/") + 1);
  return (
    name.charAt(0).toLowerCase() + name.slice(1).replace(/[A-Z]?[a-z]*$/, (word) => pluralize.plural(word) || word)
  );
}

/** Clouds of the real size, holding the bundled keys. Each GCP API has three versions. */
export async function bundledWorld(): Promise<World> {
  const azure = Object.values(await bundledKeys("azure")).flat();
  const apis = Object.entries(await bundledKeys("gcp"));
  const documents = apis.flatMap(([api, keys]) =>
    ["v1", "v1beta", "v1alpha"].map((version) => [`${api}:${version}`, keys.map(collectionOf)] as const),
  );
  return {
    aws: { "us-east-1": Object.values(await bundledKeys("aws")).flat() },
    arm: azure,
    bicep: azure,
    gcp: Object.fromEntries(documents),
  };
}

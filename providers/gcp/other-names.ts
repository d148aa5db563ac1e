import { foldedKeys, foldKey } from "../../src/matrix/keys.js";
import type { UpstreamType } from "../../src/matrix/types.js";
import { groupBy } from "../../src/text/order.js";
import { capitalize } from "../../src/text/words.js";

// The package in front of a schema's name: `GoogleCloudAiplatformV1beta1` in `GoogleCloudAiplatformV1beta1Dataset`.
const PACKAGE = /^(?:(?:Google\w*?)?V\d+(?:(?:p|[Aa]lpha|[Bb]eta|main)\d*)*|GoogleCloudLocation)(?=[A-Z])/;
const NO_RESOURCE = /(?:Response|Empty|HttpBody|Operation)$/;

/**
 * Cloud Asset Inventory names a type after the schema that its `get` method returns. It keeps the API's name in
 * `FirebaseProject` and drops it from `ApigatewayApiConfig`, so such a schema gives both names.
 */
export function inventoryNames(api: string, schema: string): string[] {
  const name = schema.replace(PACKAGE, "");
  const withoutApi = name.startsWith(capitalize(api)) ? [name.slice(api.length)] : [];
  return [name, ...withoutApi]
    .filter((kind) => /^[A-Z][A-Za-z\d]*$/.test(kind) && !NO_RESOURCE.test(kind))
    .map((kind) => `${api}.googleapis.com/${kind}`);
}

/**
 * Keeps the other names that belong to one type only and are no key themselves. RegionDisk's `get` returns a Disk,
 * and it must not stand in for that key if Google removes it.
 */
export function withUniqueOtherNames(types: readonly UpstreamType[], knownKeys: readonly string[]): UpstreamType[] {
  const keys = new Set([...foldedKeys(types), ...knownKeys.map(foldKey)]);
  const uses = groupBy(
    types.flatMap(({ otherNames = [] }) => otherNames),
    foldKey,
  );
  const isUnique = (name: string): boolean => !keys.has(foldKey(name)) && uses.get(foldKey(name))?.length === 1;
  return types.map(({ otherNames = [], ...type }) => {
    const unique = otherNames.filter(isUnique);
    return unique.length > 0 ? { ...type, otherNames: unique } : type;
  });
}

import { foldedKeys, foldKey } from "../../src/matrix/keys.js";
import type { Source, UpstreamType } from "../../src/matrix/types.js";
import type { Omitted } from "../../src/matrix/provider.js";

/** A plain list does not say where it came from, but only ARM lists keys such as `Microsoft.Sql/operations`. */
export function isArmList(source: Source, listed: readonly UpstreamType[]): boolean {
  return source === "live" || (source === "file" && listed.some(({ key }) => /^[^/]+\/operations$/i.test(key)));
}

/** ARM leaves out most child types. One is real if the Bicep index has it and ARM has its top-level type. */
export function omittedByArm(listed: readonly UpstreamType[], index: readonly UpstreamType[]): Omitted {
  const inArm = foldedKeys(listed);
  const topLevelOf = (key: string): string => key.split("/", 2).join("/");
  return {
    types: index.filter(({ key }) => !inArm.has(foldKey(key)) && inArm.has(foldKey(topLevelOf(key)))),
    reason: "a child type that ARM does not list; the Bicep index has it",
  };
}

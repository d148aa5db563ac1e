import { pruned } from "../../src/net/kit.js";
import { READ_METHODS } from "./keys.js";

type Role = "collection" | "resources" | "methods" | "readMethod";

function roleOf(parent: Role, keyOf: () => string): Role | undefined {
  if (parent === "resources") return "collection";
  if (parent === "readMethod") return undefined;
  const key = keyOf();
  if (parent === "methods") return READ_METHODS.includes(key) ? "readMethod" : undefined;
  return key === "resources" || key === "methods" ? key : undefined;
}

/** A Discovery document's JSON with every object emptied but its collections, their lists of methods, and those that read. */
export function outline(json: Uint8Array): Uint8Array {
  return pruned(json, "collection", roleOf);
}

import { pruned } from "../../src/net/kit.js";
import { READ_METHODS } from "./keys.js";

type Role = "collection" | "resources" | "methods" | "readMethod" | "response";

function roleOf(parent: Role, keyOf: () => string): Role | undefined {
  if (parent === "resources") return "collection";
  if (parent === "response") return undefined;
  const key = keyOf();
  if (parent === "readMethod") return key === "response" ? key : undefined;
  if (parent === "methods") return READ_METHODS.includes(key) ? "readMethod" : undefined;
  return key === "resources" || key === "methods" ? key : undefined;
}

/** Empties every object of a Discovery document but its collections, their read methods, and what those return. */
export function outline(json: Uint8Array): Uint8Array {
  return pruned(json, "collection", roleOf);
}

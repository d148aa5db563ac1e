// A Discovery document is nearly all schemas and parameters, which we do not read. Skipping them with a regular
// expression is about twice as fast as `JSON.parse` on the whole, and several times as fast as jsonc-parser.
import { READ_METHODS } from "./keys.js";

// Everything up to the next brace that is not inside a string.
const UP_TO_BRACE = /[^{}"]*(?:"[^"\\]*(?:\\.[^"\\]*)*"[^{}"]*)*/y;
const LAST_KEY = /"(\w+)"\s*:\s*$/;

/** What an object in the document is to us. */
type Role = "collection" | "resources" | "methods" | "readMethod" | "response" | "skipped";

/** `before` is the text that leads up to the object, and ends in its key. */
function roleOf(parent: Role | undefined, before: string): Role {
  if (parent === undefined || parent === "resources") return "collection";
  if (parent === "response") return "skipped";
  const key = LAST_KEY.exec(before)?.[1] ?? "";
  if (parent === "readMethod") return key === "response" ? key : "skipped";
  if (parent === "methods") return READ_METHODS.includes(key) ? "readMethod" : "skipped";
  return key === "resources" || key === "methods" ? key : "skipped";
}

/** A document's JSON with every object emptied, except its collections, their read methods, and what those return. */
export function outline(json: string): string {
  const open: Role[] = [];
  let [kept, keptUpTo] = ["", 0];
  for (let from = 0; from < json.length; from = UP_TO_BRACE.lastIndex + 1) {
    UP_TO_BRACE.lastIndex = from;
    UP_TO_BRACE.test(json);
    const brace = UP_TO_BRACE.lastIndex;
    if (json[brace] === "{") {
      const parent = open.at(-1);
      const role = parent === "skipped" ? parent : roleOf(parent, json.slice(from, brace));
      if (role === "skipped" && parent !== "skipped") kept += json.slice(keptUpTo, brace + 1);
      open.push(role);
    } else if (json[brace] !== "}") {
      break;
    } else if (open.pop() === "skipped" && open.at(-1) !== "skipped") {
      keptUpTo = brace;
    }
  }
  // A document that was cut short stays so, and the parser refuses it.
  return open.length > 0 ? json : kept + json.slice(keptUpTo);
}

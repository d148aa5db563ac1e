import { READ_METHODS } from "./keys.js";

// Everything up to the next brace that is not inside a string.
const UP_TO_BRACE = /[^{}"]*(?:"[^"\\]*(?:\\.[^"\\]*)*"[^{}"]*)*/y;
const KEY_BEFORE = /"(\w+)"\s*:\s*$/;

type Role = "collection" | "resources" | "methods" | "readMethod" | "detail";

function roleOf(parent: Role | undefined, text: string, from: number, brace: number): Role {
  if (parent === undefined || parent === "resources") return "collection";
  if (parent !== "collection" && parent !== "methods") return "detail";
  const key = KEY_BEFORE.exec(text.slice(from, brace))?.[1] ?? "";
  if (parent === "methods") return READ_METHODS.includes(key) ? "readMethod" : "detail";
  return key === "resources" || key === "methods" ? key : "detail";
}

/**
 * A Discovery document's JSON with every object emptied but its collections, their lists of methods, and those that read.
 * Schemas and parameters are nearly all of its megabytes, and passing over them takes a third of the time of parsing them.
 */
export function outline(json: string): string {
  const kept: string[] = [];
  const open: Role[] = [];
  let keptUpTo = 0;
  for (let from = 0; from < json.length;) {
    UP_TO_BRACE.lastIndex = from;
    UP_TO_BRACE.test(json);
    const brace = UP_TO_BRACE.lastIndex;
    if (json[brace] === "{") {
      const parent = open.at(-1);
      const role = roleOf(parent, json, from, brace);
      if (role === "detail" && parent !== "detail") kept.push(json.slice(keptUpTo, brace + 1));
      open.push(role);
    } else if (json[brace] !== "}") {
      break;
    } else if (open.pop() === "detail" && open.at(-1) !== "detail") {
      keptUpTo = brace;
    }
    from = brace + 1;
  }
  // A document that was cut short stays so, and the parser refuses it.
  return open.length > 0 ? json : kept.join("") + json.slice(keptUpTo);
}

import { MAX_DEPTH } from "./limit.js";
import { doubledKey, lineAt, tooDeep } from "./text.js";
import type { TextFile } from "./text.js";

// JSON has no comments, so people repeat keys like these for them.
const COMMENT_KEY = /^(\/\/|#|[_$]*comment$)/;

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text[before] === "\\") before -= 1;
    if ((end - before) % 2 === 1) return end;
  }
  return text.length;
}

function endOfComment(text: string, start: number): number {
  const closer = { "/": "\n", "*": "*/" }[text.charAt(start + 1)];
  if (closer === undefined) return start;
  const end = text.indexOf(closer, start + 2);
  return end < 0 ? text.length : end + closer.length - 1;
}

function keyAt(text: string, start: number, end: number): string {
  const written = text.slice(start + 1, end);
  try {
    return written.includes("\\") ? String(JSON.parse(`"${written}"`)) : written;
  } catch {
    return written;
  }
}

/**
 * Refuses what `JSON.parse` takes in silence: a doubled key, and nesting too deep to walk.
 * Gives the offset at which each outermost value starts. Faults of syntax are left to the parser.
 */
export function scanJson(file: TextFile): number[] {
  const { text } = file;
  const starts: number[] = [];
  const open: (Set<string> | undefined)[] = [];
  let expectsKey = false;
  for (let at = 0; at < text.length; at += 1) {
    const character = text[at];
    if (character === '"') {
      const end = endOfString(text, at);
      const keys = expectsKey ? open.at(-1) : undefined;
      if (keys) {
        const key = keyAt(text, at, end);
        if (keys.has(key) && !COMMENT_KEY.test(key)) throw doubledKey(file, lineAt(text, at), key);
        keys.add(key);
      } else if (open.length === 0) starts.push(at);
      expectsKey = false;
      at = end;
    } else if (character === "{" || character === "[") {
      if (open.length === 0) starts.push(at);
      if (open.push(character === "{" ? new Set() : undefined) > MAX_DEPTH) throw tooDeep(file, lineAt(text, at));
      expectsKey = true;
    } else if (character === "}" || character === "]") open.pop();
    else if (character === ",") expectsKey = true;
    else if (character === "/") at = endOfComment(text, at);
  }
  return starts;
}

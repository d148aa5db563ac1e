import { createScanner } from "jsonc-parser";
import { MAX_DEPTH } from "./limit.js";
import { doubledKey, lineAt, tooDeep } from "./text.js";
import type { TextFile } from "./text.js";

// JSON has no comments, so people repeat keys like these in their place.
const COMMENT_KEY = /^(\/\/|#|[_$]*comment$)/;

/**
 * Refuses what `JSON.parse` accepts in silence: a repeated key, and nesting too deep to walk.
 * Gives the offset at which each top-level value starts. Syntax errors are left to the parser.
 */
export function scanJson(file: TextFile): number[] {
  const { text } = file;
  const scanner = createScanner(text, true);
  const starts: number[] = [];
  // The keys so far of each object that is open. An array has none.
  const open: (Set<string> | undefined)[] = [];
  let previous: string | undefined;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const offset = scanner.getTokenOffset();
    const first = text.charAt(offset);
    if (open.length === 0 && '{["'.includes(first)) starts.push(offset);

    if (first === "{" || first === "[") {
      if (open.push(first === "{" ? new Set() : undefined) > MAX_DEPTH) throw tooDeep(file, lineAt(text, offset));
    } else if (first === "}" || first === "]") {
      open.pop();
    } else if (first === '"' && (previous === "{" || previous === ",")) {
      const [keys, key] = [open.at(-1), scanner.getTokenValue()];
      if (keys?.has(key) && !COMMENT_KEY.test(key)) throw doubledKey(file, lineAt(text, offset), key);
      keys?.add(key);
    }
    previous = first;
  }
  return starts;
}

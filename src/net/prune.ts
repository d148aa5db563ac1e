// Everything up to the next brace that is not inside a string.
const UP_TO_BRACE = /[^{}"]*(?:"[^"\\]*(?:\\.[^"\\]*)*"[^{}"]*)*/y;
const KEY_BEFORE = /"(\w+)"\s*:\s*$/;
// V8 maps fresh memory for each larger string, which takes longer than the search.
const WINDOW_BYTES = 1 << 16;

/** The role of an object inside one that is kept, or undefined to have it emptied. `key` is costly, and so a function. */
type RoleOf<Role> = (parent: Role, key: () => string) => Role | undefined;

/** Gives the place of the next brace outside a string, or -1. `from` must be outside a string, and never go back. */
function braceFinder(json: Buffer): (from: number) => number {
  let [window, start] = ["", 0];
  return (from) => {
    for (let size = WINDOW_BYTES; ; size *= 2) {
      UP_TO_BRACE.lastIndex = from - start;
      UP_TO_BRACE.test(window);
      const found = window[UP_TO_BRACE.lastIndex];
      if (found === "{" || found === "}") return start + UP_TO_BRACE.lastIndex;
      if (start + window.length >= json.length) return -1;
      [window, start] = [json.toString("latin1", from, from + size), from];
    }
  };
}

/**
 * JSON with every object emptied that has no role. A registry's schemas are nearly all of its megabytes, and passing over
 * them takes a third of the time of parsing them.
 */
export function pruned<Role>(bytes: Uint8Array, root: Role, roleOf: RoleOf<Role>): Uint8Array {
  const json = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const nextBrace = braceFinder(json);
  const kept: Uint8Array[] = [];
  const open: (Role | undefined)[] = [];
  let [from, brace, keptUpTo] = [0, 0, 0];
  const key = (): string => KEY_BEFORE.exec(json.toString("latin1", from, brace))?.[1] ?? "";
  for (; (brace = nextBrace(from)) >= 0; from = brace + 1) {
    if (json[brace] === 0x7b) {
      const parent = open.at(-1);
      const role = parent === undefined ? (open.length === 0 ? root : undefined) : roleOf(parent, key);
      if (role === undefined && parent !== undefined) kept.push(json.subarray(keptUpTo, brace + 1));
      open.push(role);
    } else if (open.pop() === undefined && open.at(-1) !== undefined) {
      keptUpTo = brace;
    }
  }
  // A document that was cut short stays so, and the parser refuses it.
  return open.length > 0 ? json : Buffer.concat([...kept, json.subarray(keptUpTo)]);
}

// Everything up to the next brace that is not inside a string.
const UP_TO_BRACE = /[^{}"]*(?:"[^"\\]*(?:\\.[^"\\]*)*"[^{}"]*)*/y;
const KEY_BEFORE = /"(\w+)"\s*:\s*$/;

/** The role of an object inside one that is kept, or undefined to have it emptied. `key` is costly, and so a function. */
type RoleOf<Role> = (parent: Role, key: () => string) => Role | undefined;

/**
 * JSON with every object emptied that has no role. A registry's schemas are nearly all of its megabytes, and passing over
 * them takes a third of the time of parsing them.
 */
export function pruned<Role>(json: string, root: Role, roleOf: RoleOf<Role>): string {
  const kept: string[] = [];
  const open: (Role | undefined)[] = [];
  let [from, brace, keptUpTo] = [0, 0, 0];
  const key = (): string => KEY_BEFORE.exec(json.slice(from, brace))?.[1] ?? "";
  for (; from < json.length; from = brace + 1) {
    UP_TO_BRACE.lastIndex = from;
    UP_TO_BRACE.test(json);
    brace = UP_TO_BRACE.lastIndex;
    if (json[brace] === "{") {
      const parent = open.at(-1);
      const role = parent === undefined ? (open.length === 0 ? root : undefined) : roleOf(parent, key);
      if (role === undefined && parent !== undefined) kept.push(json.slice(keptUpTo, brace + 1));
      open.push(role);
    } else if (json[brace] !== "}") {
      break;
    } else if (open.pop() === undefined && open.at(-1) !== undefined) {
      keptUpTo = brace;
    }
  }
  // A document that was cut short stays so, and the parser refuses it.
  return open.length > 0 ? json : kept.join("") + json.slice(keptUpTo);
}

import { isAlias, isMap, isNode, isScalar, isSeq } from "yaml";
import type { YAMLMap } from "yaml";
import { isRecord } from "./document.js";
import { MAX_DEPTH } from "./limit.js";
import { doubledKey, fileError, tooDeep } from "./text.js";
import type { TextFile } from "./text.js";

// Room for an anchor that every entry reuses, and none for anchors that multiply each other.
const MAX_EXPANDED_VALUES = 2_000_000;

/** A node as plain data, in one pass. The library's `toJS` searches the whole document for each alias. */
export function yamlValue(root: unknown, file: TextFile, lineAtOffset: (offset: number) => number): unknown {
  const anchors = new Map<string, { value: unknown; size: number; height: number }>();
  const lineOf = (node: unknown): number => lineAtOffset((isNode(node) && node.range?.[0]) || 0);
  let [written, expanded, deepest] = [0, 0, 0];

  function reach(node: unknown, depth: number): void {
    if (depth > MAX_DEPTH) throw tooDeep(file, lineOf(node));
    deepest = Math.max(deepest, depth);
  }

  function convert(node: unknown, depth: number): unknown {
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      expanded += anchor?.size ?? 0;
      reach(node, depth + (anchor?.height ?? 0));
      if (anchor && expanded <= MAX_EXPANDED_VALUES) return anchor.value;
      const cause = anchor ? "they multiply each other" : `no anchor &${node.source} ends before this line`;
      const hint = "Write the values out, or quote a value that starts with *.";
      throw fileError(file, lineOf(node), `its YAML aliases cannot be expanded: ${cause}`, hint);
    }
    if (!isNode(node)) return null;
    const [sizeBefore, deepestBefore] = [written + expanded, deepest];
    written += 1;
    deepest = 0;
    reach(node, depth);
    let value: unknown = isScalar(node) ? node.value : null;
    if (isSeq(node)) value = node.items.map((item) => convert(item, depth + 1));
    if (isMap(node)) value = convertMap(node, depth + 1);
    const size = written + expanded - sizeBefore;
    if (node.anchor) anchors.set(node.anchor, { value, size, height: deepest - depth });
    deepest = Math.max(deepest, deepestBefore);
    return value;
  }

  function convertMap({ items }: YAMLMap, depth: number): Record<string, unknown> {
    const fields = new Map<string, unknown>();
    const seen = new Set<string>();
    for (const pair of items) {
      const [key, value] = [convert(pair.key, depth), convert(pair.value, depth)];
      if (isScalar(pair.key) && pair.key.type === "PLAIN" && pair.key.source === "<<") {
        const merged = [value].flat().filter(isRecord);
        for (const [name, field] of merged.flatMap((map) => Object.entries(map)))
          if (!fields.has(name)) fields.set(name, field);
        continue;
      }
      const name = typeof key === "string" ? key : JSON.stringify(key);
      if (seen.has(name)) throw doubledKey(file, lineOf(pair.key), name);
      seen.add(name);
      fields.set(name, value);
    }
    return Object.fromEntries(fields);
  }

  return convert(root, 0);
}

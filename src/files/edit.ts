import { isDeepStrictEqual } from "node:util";
import { applyEdits, findNodeAtLocation, modify, parseTree } from "jsonc-parser";
import { isMap, isNode, isScalar, parseDocument, stringify } from "yaml";
import type { Document, YAMLMap } from "yaml";

/** Adds entries to the object at `path`, which need not exist yet. */
export function addToJson(text: string, path: string[], entries: Map<string, unknown>): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.startsWith("\t"), tabSize: indent.length, eol: "\n" };
  const set = (before: string, at: string[], value: unknown): string =>
    applyEdits(before, modify(before, at, value, { formattingOptions }));

  const root = parseTree(text);
  const steps = path.map((_, depth) => path.slice(0, depth + 1));
  const nullStep = steps.find((step) => root && findNodeAtLocation(root, step)?.type === "null");
  const start = nullStep ? set(text, nullStep, {}) : text;
  return [...entries].reduce((edited, [key, value]) => set(edited, [...path, key], value), start);
}

/** Adds entries to the map at `path`, which need not exist yet. Every line that was there stays as it is, where it can. */
export function addToYaml(text: string, path: string[], entries: Map<string, unknown>): string {
  const document = parseDocument(text);
  const edited = withEntries(parseDocument(text), path, entries);
  const spliced = splice(text, document, path, entries);
  const isSound = spliced !== undefined && isDeepStrictEqual(parseDocument(spliced).toJS(), edited.toJS());
  // A flow map has no place for new lines. The library keeps comments and order, though not all spacing.
  return isSound ? spliced : edited.toString({ lineWidth: 0 });
}

function withEntries(document: Document, path: string[], entries: Map<string, unknown>): Document {
  if (!isMap(document.contents)) document.contents = document.createNode({});
  for (const depth of path.keys()) {
    const step = path.slice(0, depth + 1);
    const node = document.getIn(step, true);
    if (isMap(node)) {
      if (node.items.length === 0) node.flow = false;
      continue;
    }
    const map = document.createNode({});
    if (isScalar(node)) map.commentBefore = [node.commentBefore, node.comment].filter(Boolean).join("\n") || undefined;
    document.setIn(step, map);
  }
  for (const [key, value] of entries) document.setIn([...path, key], document.createNode(value));
  return document;
}

/** Writes the new lines after the last entry of the deepest block map on the path. */
function splice(text: string, document: Document, path: string[], entries: Map<string, unknown>): string | undefined {
  const depth = path.findIndex((_, index) => !document.hasIn(path.slice(0, index + 1)));
  const [present, absent] = depth < 0 ? [path, []] : [path.slice(0, depth), path.slice(depth)];
  const map = document.getIn(present, true);
  const bounds = isMap(map) && !map.flow ? boundsOf(map) : undefined;
  if (!bounds) return undefined;

  const indent = " ".repeat(bounds.start - text.lastIndexOf("\n", bounds.start - 1) - 1);
  const nested = absent.reduceRight<unknown>((inner, key) => new Map([[key, inner]]), entries);
  const lines = stringify(nested, { lineWidth: 0 }).trimEnd().replace(/^/gm, indent);
  const lineEnd = text.indexOf("\n", bounds.end - 1);
  return lineEnd < 0 ? `${text}\n${lines}\n` : `${text.slice(0, lineEnd)}\n${lines}${text.slice(lineEnd)}`;
}

function boundsOf({ items }: YAMLMap): { start: number; end: number } | undefined {
  const [first, last] = [items[0]?.key, items.at(-1)?.value];
  const [start, end] = [isNode(first) ? first.range?.[0] : undefined, isNode(last) ? last.range?.[1] : undefined];
  return start === undefined || end === undefined ? undefined : { start, end };
}

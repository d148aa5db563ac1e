import { isMap, isNode, isScalar, isSeq, LineCounter, parseAllDocuments } from "yaml";
import type { YAMLMap } from "yaml";
import { memoize } from "../text/order.js";
import type { Document, Path } from "./document.js";
import { fileError, tooDeep } from "./text.js";
import type { TextFile } from "./text.js";
import { yamlValue } from "./yaml-value.js";

/** One YAML document. Empty ones around it, as after a closing `---`, do not count. */
export function parseYaml(file: TextFile): Document {
  const document = parseYamlStream(file);
  if (!document.isSeveral) return document;
  throw fileError(file, document.lineOf([1]), "not valid YAML: it holds several documents", "Join them into one.");
}

/** The same, but several documents are a list of them. */
export function parseYamlStream(file: TextFile): Document {
  const lineCounter = new LineCounter();
  const lineAtOffset = (offset: number): number => lineCounter.linePos(offset).line;
  // The library's own check for doubled keys compares every pair of them.
  const options = { lineCounter, prettyErrors: false, uniqueKeys: false, logLevel: "error" } as const;
  const parsed = withinStack(file, () => [...parseAllDocuments(file.text, options)]);
  const [error] = parsed.flatMap(({ errors }) => errors);
  if (error?.code === "RESOURCE_EXHAUSTION") throw tooDeep(file, lineAtOffset(error.pos[0]));
  if (error) throw fileError(file, lineAtOffset(error.pos[0]), `not valid YAML: ${error.message}`, "Mend that line.");

  const roots = parsed.map(({ contents }) => contents).filter((root) => root && !(isScalar(root) && !root.value));
  const values = roots.map((root) => yamlValue(root, file, lineAtOffset));
  const isSeveral = roots.length > 1;

  const pairsOf = memoize(({ items }: YAMLMap) => new Map(items.map((pair) => [String(pair.key), pair])));

  function lineOf(path: Path): number {
    let node: unknown = roots[isSeveral ? Number(path[0] ?? 0) : 0];
    let offset = isNode(node) ? node.range?.[0] : 0;
    for (const step of path.slice(isSeveral ? 1 : 0)) {
      const pair = isMap(node) ? pairsOf(node).get(String(step)) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const start = pair?.key ?? node;
      if (isNode(start)) offset = start.range?.[0];
    }
    return lineAtOffset(offset ?? 0);
  }
  return { file, value: isSeveral ? values : (values[0] ?? null), isSeveral, lineOf };
}

function withinStack<Result>(file: TextFile, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(file) : error;
  }
}

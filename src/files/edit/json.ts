import { findNodeAtLocation, parseTree } from "jsonc-parser";
import type { Node } from "jsonc-parser";
import { addBetweenBrackets, dropBetweenBrackets, jsonAt } from "./brackets.js";
import type { Span } from "./lines.js";
import { addedAt } from "./plan.js";
import type { Plan } from "./plan.js";
import type { Splice } from "./encoding.js";

function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}

/** The splices that carry out a plan. YAML may have several candidates, but JSON has one at most. */
export function jsonSplices(text: string, plan: Plan): Splice[][] {
  const root = parseTree(text, [], { allowTrailingComma: true });
  if (!root) return [];
  const nodes = [root, ...plan.at.flatMap((_, depth) => findNodeAtLocation(root, plan.at.slice(0, depth + 1)) ?? [])];
  const node = nodes.at(-1) ?? root;
  const added = addedAt(plan, nodes.length - 1);
  if (node.type === "null") return [[{ ...spanOf(node), text: jsonAt(text, node.offset, added) }]];

  const collection = { ...spanOf(node), items: node.children?.map(spanOf) ?? [] };
  const isDropping = plan.dropped.size > 0;
  return [
    isDropping ? dropBetweenBrackets(text, collection, plan.dropped) : addBetweenBrackets(text, collection, added),
  ];
}

import { Document, isAlias, isCollection, isMap, isNode, isPair, isScalar, isSeq, parseDocument, visit } from "yaml";
import type { Pair, YAMLMap, YAMLSeq } from "yaml";
import { addBetweenBrackets, dropBetweenBrackets, jsonAt } from "./brackets.js";
import { below, cut, indentAt, indentStep, lineEnd } from "./lines.js";
import type { Span } from "./lines.js";
import { addedAt } from "./plan.js";
import type { Plan } from "./plan.js";
import type { Splice } from "./encoding.js";

/** A value on the plan's path, and the entry that holds it. The root has none. */
interface Step {
  node: unknown;
  holder?: { map: YAMLMap; pair: Pair };
}

/** A value as block YAML, with no line end after it. All but plain ASCII is quoted, so that it can be escaped. */
export function blockYaml(value: unknown, indent = 2): string {
  const document = new Document(value, { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === "string" && /[^ -~]|^<<$/.test(scalar.value)) scalar.type = "QUOTE_DOUBLE";
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true, indent }).slice(0, -1);
}

/** Candidate splices for a plan, simplest first. An edit in place also changes whatever shares the anchor. */
export function yamlSplices(text: string, plan: Plan): Splice[][] {
  const steps: Step[] = [{ node: parseDocument(text, { uniqueKeys: false, logLevel: "error" }).contents }];
  for (const key of plan.at) {
    const map = steps.at(-1)?.node;
    const pair = isMap(map) && map.items.find((entry) => isScalar(entry.key) && String(entry.key.value) === key);
    if (!pair) break;
    steps.push({ node: pair.value, holder: { map, pair } });
  }
  const candidates = steps.flatMap((step, depth) => {
    const canMerge = isAlias(step.node) || (isMap(step.node) && step.node.anchor);
    const added = addedAt(plan, depth);
    return canMerge && step.holder && !Array.isArray(added) ? [mergedInto(text, step.holder, added)] : [];
  });
  return [inPlace(text, steps, plan), ...candidates.reverse()];
}

function inPlace(text: string, steps: readonly Step[], plan: Plan): Splice[] {
  const { node, holder } = steps.at(-1) ?? { node: null };
  const added = addedAt(plan, steps.length - 1);
  if (isAlias(node)) return [];
  if (!isCollection(node)) return inPlaceOfNull(text, { node, holder }, added);

  const isDropping = plan.dropped.size > 0 && isSeq(node);
  const items = node.items.map((item) => spanOf(text, item));
  if (node.flow) {
    const collection = { ...spanOf(text, node), items };
    return isDropping
      ? dropBetweenBrackets(text, collection, plan.dropped)
      : addBetweenBrackets(text, collection, added);
  }
  if (!isDropping) return [afterBlock(text, node, added)];
  return items
    .filter((_, index) => plan.dropped.has(index))
    .map(({ start, end }) => cut(text, { start: text.lastIndexOf("-", start - 1), end }));
}

function afterBlock(text: string, block: YAMLMap | YAMLSeq, added: object): Splice {
  const { start, end } = spanOf(text, block);
  return { start: lineEnd(text, end), text: below(blockYaml(added, indentStep(text).length), indentAt(text, start)) };
}

function inPlaceOfNull(text: string, { node, holder }: Step, added: object): Splice[] {
  const lines = blockYaml(added, indentStep(text).length);
  if (!holder) return [{ start: text.length, text: `${/[^\n]$/.test(text) ? "\n" : ""}${lines}\n` }];
  const start = afterColon(text, holder.pair);
  const word = { start, end: isWritten(node) ? spanOf(text, node).end : start };
  if (holder.map.flow) return [{ ...word, text: ` ${jsonAt(text, start, added)}` }];
  return [word, { start: lineEnd(text, word.end), text: below(lines, indentAt(text, start) + indentStep(text)) }];
}

/** Turns `aws: *shared` into a new map that has `<<: *shared` and the added entries. */
function mergedInto(text: string, { map, pair }: NonNullable<Step["holder"]>, added: object): Splice[] {
  const start = afterColon(text, pair);
  const { end } = spanOf(text, pair);
  if (map.flow) {
    return [
      { start, text: " { <<:" },
      { start: end, text: `, ${JSON.stringify(added).slice(1, -1)} }` },
    ];
  }
  const step = indentStep(text);
  const indent = indentAt(text, start) + step;
  const lineStarts = [...text.slice(start, end).matchAll(/\n(?!\n)/g)].map(({ index }) => start + index + 1);
  return [
    { start, text: below("<<:", indent) },
    ...lineStarts.map((offset) => ({ start: offset, text: step })),
    { start: lineEnd(text, end), text: below(blockYaml(added, step.length), indent) },
  ];
}

function afterColon(text: string, { key }: Pair): number {
  return text.indexOf(":", spanOf(text, key).end) + 1;
}

/** False for the implied null in `key:`. */
function isWritten(node: unknown): boolean {
  return isNode(node) && node.range?.[0] !== node.range?.[1];
}

/** From the first character of a node or an entry to its last, without the comments and line end that follow. */
function spanOf(text: string, node: unknown): Span {
  if (isPair(node)) {
    const end = isWritten(node.value) ? spanOf(text, node.value).end : afterColon(text, node);
    return { start: spanOf(text, node.key).start, end };
  }
  const [start = 0, end = 0] = (isNode(node) && node.range) || [];
  if (isCollection(node) && !node.flow) return { start, end: spanOf(text, node.items.at(-1)).end };
  return { start, end: text[end - 1] === "\n" ? end - 1 : end };
}

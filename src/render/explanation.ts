import type { Explanation } from "../suggest/explain.js";
import { printable } from "../text/printable.js";
import { alignColumns } from "./columns.js";

/** A block for each thing of that name, with a line for each fact. */
export function renderExplanations(explanations: readonly Explanation[]): string {
  const blocks = explanations.map(({ name, facts }) => {
    const lines = facts.flatMap(([label, values]) =>
      values.map((value, index) => [`  ${index === 0 ? label : ""}`, printable(value)]),
    );
    return `${printable(name)}\n${alignColumns(lines)}`;
  });
  return blocks.join("\n");
}

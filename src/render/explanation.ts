import type { Explanation } from "../suggest/explain.js";
import { inert } from "../text/printable.js";
import { alignColumns } from "./columns.js";

/** A block for each thing of that name, with a line for each fact. */
export function renderExplanations(explanations: readonly Explanation[]): string {
  const blocks = explanations.map(({ name, facts }) => {
    const lines = facts.flatMap(([label, values]) =>
      values.map((value, index) => [`  ${index === 0 ? label : ""}`, inert(value)]),
    );
    return `${inert(name)}\n${alignColumns(lines)}`;
  });
  return blocks.join("\n");
}

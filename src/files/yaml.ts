import { isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { messageOf } from "../errors.js";
import type { Document, Path } from "./document.js";
import { fileError } from "./text.js";
import type { TextFile } from "./text.js";

// Room for an anchor that every entry reuses, and none for anchors that multiply each other.
const MAX_ALIAS_EXPANSION = 10_000;

export function parseYaml(file: TextFile): Document {
  const lineCounter = new LineCounter();
  const parsed = parseDocument(file.text, { lineCounter, prettyErrors: false, merge: true, logLevel: "error" });
  const [error] = parsed.errors;
  if (error) {
    const cause = error.code === "MULTIPLE_DOCS" ? "it holds several documents" : error.message;
    throw fileError(file, lineCounter.linePos(error.pos[0]).line, `not valid YAML: ${cause}`, "Mend that line.");
  }

  function lineOf(path: Path): number | undefined {
    const parent = parsed.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
      : parsed.getIn(path, true);
    if (isNode(node) && node.range) return lineCounter.linePos(node.range[0]).line;
    return path.length > 0 ? lineOf(path.slice(0, -1)) : 1;
  }

  try {
    return { file, value: parsed.toJS({ maxAliasCount: MAX_ALIAS_EXPANSION }), lineOf };
  } catch (failure) {
    const cause = `its YAML aliases cannot be expanded: ${messageOf(failure)}`;
    throw fileError(file, undefined, cause, "Write the values out, or quote a value that starts with *.");
  }
}

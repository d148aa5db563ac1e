import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Node, ParseError } from "jsonc-parser";
import { splitWords } from "../text/words.js";
import type { Document, Path } from "./document.js";
import { scanJson } from "./json-scan.js";
import { fileError, lineFinder } from "./text.js";
import type { TextFile } from "./text.js";

/** Tells JSON from the other things that start with a bracket, such as a markdown link or a bracketed title. */
export function looksLikeJson(text: string): boolean {
  const start = text.trimStart().slice(0, 4096);
  return /^\s*(?:\{|\[\s*(?:["{[]|\](?![ \t]+\w)|\/[/*]|$))/.test(start.replace(/^[ \t]*\/\/.*$/gm, ""));
}

/** JSON, with the comments and trailing commas that people leave in files they edit. */
export function parseJson(file: TextFile): Document {
  scanJson(file);
  return parseScanned(file);
}

/** The same, but several values in a row, as in JSON Lines, are a list of them. */
export function parseJsonStream(file: TextFile): Document {
  const starts = scanJson(file);
  if (starts.length < 2) return parseScanned(file);
  const values = starts.map((start, index) => file.text.slice(index === 0 ? 0 : start, starts[index + 1]));
  return { ...parseScanned({ ...file, text: `[${values.join(",")}]` }), file, isSeveral: true };
}

function parseScanned(file: TextFile): Document {
  let tree: Node | undefined;
  const errors: ParseError[] = [];
  const syntaxTree = (): Node | undefined => (tree ??= parseTree(file.text, errors, { allowTrailingComma: true }));

  const lineAt = lineFinder(file.text);

  function lineOf(path: Path): number | undefined {
    const root = syntaxTree();
    const node = root && findNodeAtLocation(root, [...path]);
    if (node) return lineAt((node.parent?.type === "property" ? node.parent : node).offset);
    return path.length > 0 ? lineOf(path.slice(0, -1)) : undefined;
  }

  try {
    // Many times faster than the forgiving parser, which a large schema dump needs.
    return { file, value: JSON.parse(file.text), lineOf };
  } catch {
    const root = syntaxTree();
    const [error] = errors;
    if (root && !error) return { file, value: getNodeValue(root), lineOf };
    const cause = error ? splitWords(printParseErrorCode(error.error)).join(" ") : "it is empty";
    const line = lineAt(error?.offset ?? 0);
    throw fileError(
      file,
      line,
      `not valid JSON: ${cause}`,
      "Correct that line, or save the file again if it was cut short.",
    );
  }
}

/** A file's text, in pieces of any length. */
export type Chunks = AsyncIterable<string> | Iterable<string>;

/** The text between separators, in a batch for each chunk: awaiting every line would take longer than reading it. */
export async function* splitAt(separator: RegExp, chunks: Chunks): AsyncGenerator<string[]> {
  let rest = "";
  for await (const chunk of chunks) {
    const parts = (rest + chunk).split(separator);
    rest = parts.pop() ?? "";
    yield parts;
  }
  yield [rest];
}

export const LINE_END = /\r\n?|\n/;

export function isSignificant(line: string): boolean {
  return /^\s*[^\s#]/.test(line);
}

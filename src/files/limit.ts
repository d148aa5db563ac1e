/** How deep lists, maps and quotes may nest. */
export const MAX_DEPTH = 200;

/** The most that any one file or answer may hold, unpacked. */
export const MAX_BYTES = 256 * 1024 * 1024;
export const MAX_SIZE = "256 MiB";

/** Reads a stream to its end, and stops as soon as it passes the limit. */
export async function collect(stream: AsyncIterable<Uint8Array>, tooLarge: () => Error): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

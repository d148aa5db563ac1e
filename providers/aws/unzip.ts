import { inflateRawSync } from "node:zlib";

// The zip libraries inflate in JavaScript, or a file at a time through streams. For 1,600 files, either is several
// times slower than this. The offsets are those of PKWARE's APPNOTE.
const END_OF_DIRECTORY = Buffer.from("504b0506", "hex");
const DIRECTORY_ENTRY = 0x02014b50;
const STORED = 0;

export interface ZipEntry {
  name: string;
  /** Unpacked. */
  size: number;
  unpack: () => Buffer;
}

/** Throws, here or in `unpack`, if the zip is not whole. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new Error("no directory");
  let next = zip.readUInt32LE(end + 16);
  return Array.from({ length: zip.readUInt16LE(end + 10) }, () => {
    const entry = zip.subarray(next);
    if (entry.readUInt32LE(0) !== DIRECTORY_ENTRY) throw new Error("a damaged directory");
    const [nameLength, size] = [entry.readUInt16LE(28), entry.readUInt32LE(24)];
    next += 46 + nameLength + entry.readUInt16LE(30) + entry.readUInt16LE(32);

    function unpack(): Buffer {
      const local = zip.subarray(entry.readUInt32LE(42));
      const start = 30 + local.readUInt16LE(26) + local.readUInt16LE(28);
      const packed = local.subarray(start, start + entry.readUInt32LE(20));
      if (entry.readUInt16LE(10) === STORED) return packed;
      // No file may grow past the size that it states.
      return inflateRawSync(packed, { chunkSize: size + 64, maxOutputLength: size + 1 });
    }
    return { name: entry.toString("utf8", 46, 46 + nameLength), size, unpack };
  });
}

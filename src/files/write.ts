import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { codeOf, DiscoError, messageOf } from "../errors.js";

/** Writes beside the target and renames, so that a failure loses nothing. Keeps the file's mode and follows links. */
export async function replaceFile(path: string, content: string | Buffer, { fsync = true } = {}): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFileAtomic(path, content, { fsync });
  } catch (error) {
    const cause = codeOf(error) ?? messageOf(error);
    throw new DiscoError(`cannot write ${path}: ${cause}`, "Check that its folder is writable and has room.");
  }
}

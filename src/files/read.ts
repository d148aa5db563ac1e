import { createReadStream, promises as fs } from "node:fs";
import { codeOf, DiscoError, messageOf } from "../errors.js";
import { collect, MAX_BYTES, MAX_SIZE } from "./limit.js";
import { displayName, STDIN } from "./stdin.js";

const CAUSES = new Map([
  ["ENOENT", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission denied"],
]);

/** The bytes of a file, or of standard input for `-`. */
export async function readBytes(path: string): Promise<Buffer> {
  const tooLarge = (): Error =>
    new DiscoError(`${displayName(path)} is larger than ${MAX_SIZE}`, "Pass a file that holds only the names.");
  if (path === STDIN && process.stdin.isTTY) {
    throw new DiscoError("nothing is piped to standard input", "Pipe the list in, or name a file instead of -.");
  }
  try {
    if (path === STDIN) return await collect(process.stdin, tooLarge);
    if ((await fs.stat(path)).size > MAX_BYTES) throw tooLarge();
    return await collect(createReadStream(path, { highWaterMark: 1 << 20 }), tooLarge);
  } catch (error) {
    if (error instanceof DiscoError) throw error;
    const cause = CAUSES.get(codeOf(error) ?? "") ?? messageOf(error);
    throw new DiscoError(`cannot read ${displayName(path)}: ${cause}`, "Check the path and its permissions.");
  }
}

export async function readBytesIfPresent(path: string): Promise<Buffer | undefined> {
  const isAbsent = await fs.stat(path).then(
    () => false,
    (error: unknown) => codeOf(error) === "ENOENT",
  );
  return isAbsent ? undefined : readBytes(path);
}

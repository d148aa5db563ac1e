import { randomUUID } from "node:crypto";
import { constants, rmSync } from "node:fs";
import type { Stats } from "node:fs";
import { access, lstat, mkdir, open, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { codeOf, DiscoError, messageOf } from "../errors.js";

/** A file that may be replaced. */
export interface Target {
  /** As the user gave it. */
  name: string;
  /** With its links followed, so that they stay links. */
  path: string;
  /** Absent for a new file. */
  stats?: Stats;
}

/** Fully written beside its target. `commit` renames it into place. */
export interface TempFile {
  commit(): Promise<void>;
  /** Does nothing after `commit`. */
  discard(): void;
}

const ANY_WRITE_PERMISSION = 0o222;

export function cannotWrite(name: string, error: unknown): DiscoError {
  if (error instanceof DiscoError) return error;
  const code = codeOf(error);
  const cause = code === "ENOSPC" ? "the disk is full (ENOSPC)" : (code ?? messageOf(error));
  return new DiscoError(`cannot write ${name}: ${cause}`, "Check that its folder is writable and has room.");
}

function ignoreAbsent(error: unknown): undefined {
  if (codeOf(error) !== "ENOENT") throw error;
  return undefined;
}

/** A rename would replace a read-only file, a dangling link or a device silently, so those are refused. */
export async function targetOf(name: string): Promise<Target> {
  const refuse = (cause: string, hint: string): never => {
    throw new DiscoError(`cannot write ${name}: ${cause}`, hint);
  };
  try {
    const stats = await stat(name).catch(ignoreAbsent);
    if (!stats) {
      if (await lstat(name).catch(ignoreAbsent)) refuse("it is a link to nothing", "Repair the link, or remove it.");
      await mkdir(dirname(name), { recursive: true });
      return { name, path: join(await realpath(dirname(name)), basename(name)) };
    }
    if (!stats.isFile()) refuse("it is not a regular file", "Name a file, or - for standard output.");
    // The mode counts too, since root may write anything.
    const isDenied = await access(name, constants.W_OK).then(() => false, Boolean);
    if (isDenied || !(stats.mode & ANY_WRITE_PERMISSION)) refuse("it is read-only", "Make it writable first.");
    return { name, path: await realpath(name), stats };
  } catch (error) {
    throw cannotWrite(name, error);
  }
}

const HELD_BY_ANOTHER_PROGRAM = ["EPERM", "EACCES", "EBUSY"];
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 800, 1000, 1000, 1000];

/** On Windows a virus scanner holds each new file for a moment, and no rename succeeds until it lets go. */
export async function retryOnWindows(attempt: () => Promise<void>, platform: string = process.platform): Promise<void> {
  for (const delay of platform === "win32" ? RETRY_DELAYS_MS : []) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (!HELD_BY_ANOTHER_PROGRAM.includes(codeOf(error) ?? "")) throw error;
      await setTimeout(delay);
    }
  }
  return attempt();
}

/** Writes beside the target, with its mode and owner. `tag` ends the name, and `sync` waits for the disk. */
export async function writeTempFile(
  { name, path, stats }: Target,
  content: string | Buffer,
  { tag, sync }: { tag: string; sync: boolean },
): Promise<TempFile> {
  const tempPath = join(dirname(path), `.${basename(path)}.${tag}`);
  const discard = (): void => rmSync(tempPath, { force: true });
  try {
    discard();
    const file = await open(tempPath, "wx", stats?.mode);
    try {
      // `write` could stop short on a full disk with no error. `writeFile` keeps going, and so throws.
      await file.writeFile(content);
      if (stats) {
        // Only root may give a file away, and some file systems have no modes.
        await file.chown(stats.uid, stats.gid).catch(() => undefined);
        await file.chmod(stats.mode).catch(() => undefined);
      }
      if (sync) await file.sync();
    } finally {
      await file.close();
    }
  } catch (error) {
    discard();
    throw cannotWrite(name, error);
  }
  const commit = (): Promise<void> =>
    retryOnWindows(() => rename(tempPath, path)).catch((error: unknown) => {
      discard();
      throw cannotWrite(name, error);
    });
  return { commit, discard };
}

/** For a file that can be made again, so neither a lock nor a wait for the disk is needed. */
export async function replaceFile(name: string, content: string | Buffer): Promise<void> {
  await (await writeTempFile(await targetOf(name), content, { tag: randomUUID(), sync: false })).commit();
}

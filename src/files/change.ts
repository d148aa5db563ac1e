import { lock } from "proper-lockfile";
import { onExit } from "signal-exit";
import { codeOf, DiscoError } from "../errors.js";
import { compareText } from "../text/order.js";
import { readBytesIfPresent } from "./read.js";
import { cannotWrite, writeTempFile, targetOf } from "./write.js";
import type { TempFile, Target } from "./write.js";

export interface Change {
  path: string;
  /** From the file's bytes, if it exists, to what they should be. Undefined leaves it alone. It may be called twice. */
  edit: (current: Buffer | undefined) => Buffer | undefined | Promise<Buffer | undefined>;
}

interface Edited {
  change: Change;
  before?: Buffer;
  after?: Buffer;
}

// A live run renews its lock, so one that is this old was left by a run that was killed.
const STALE_MS = 3000;
const WAITING = { retries: 100, factor: 1, minTimeout: 50, maxTimeout: 100, randomize: true };
// The lock makes a fixed name safe, and the next run then replaces any temporary file that a killed run left.
const TEMP_FILE = { tag: "disco-draft", sync: true };

function isSame(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

async function edited(change: Change, earlier?: Edited): Promise<Edited> {
  const before = await readBytesIfPresent(change.path);
  if (earlier && isSame(earlier.before, before)) return earlier;
  const after = await change.edit(before);
  return { change, before, after: isSame(before, after) ? undefined : after };
}

function changedElsewhere(name: string): DiscoError {
  return new DiscoError(`cannot write ${name}: another run is changing it`, "Run again once that one has ended.");
}

function locked({ name, path }: Target): Promise<() => Promise<void>> {
  // Losing the lock need not end the run: the file is checked again just before it is replaced.
  const options = { stale: STALE_MS, retries: WAITING, realpath: false, onCompromised: () => undefined };
  return lock(path, { ...options, lockfilePath: `${path}.disco-lock` }).catch((error: unknown) => {
    throw codeOf(error) === "ELOCKED" ? changedElsewhere(name) : cannotWrite(name, error);
  });
}

/**
 * Locks each file, edits it, and gives the paths that changed.
 * `print` runs after the temporary files are written and before they are renamed. So if writing fails nothing is
 * printed, and if printing fails nothing is changed.
 */
export async function changeFiles(changes: readonly Change[], print?: () => Promise<void>): Promise<string[]> {
  // A file that needs no change needs no lock, nor a writable folder. Locking in order prevents a deadlock.
  const needed = (await Promise.all(changes.map((change) => edited(change))))
    .filter(({ after }) => after)
    .sort((a, b) => compareText(a.change.path, b.change.path));
  const releases: (() => Promise<void>)[] = [];
  const staged: (Edited & { temp: TempFile })[] = [];
  const discardAll = (): void => staged.forEach(({ temp }) => temp.discard());
  const stopWatchingExit = onExit(discardAll);
  try {
    for (const earlier of needed) {
      const target = await targetOf(earlier.change.path);
      releases.push(await locked(target));
      const now = await edited(earlier.change, earlier);
      if (now.after) staged.push({ ...now, temp: await writeTempFile(target, now.after, TEMP_FILE) });
    }
    await print?.();
    for (const { change, before } of staged) {
      if (!isSame(before, await readBytesIfPresent(change.path))) throw changedElsewhere(change.path);
    }
    for (const { temp } of staged) await temp.commit();
    return staged.map(({ change }) => change.path);
  } finally {
    discardAll();
    stopWatchingExit();
    await Promise.allSettled(releases.map((release) => release()));
  }
}

import { lock } from "proper-lockfile";
import { onExit } from "signal-exit";
import { codeOf, DiscoError } from "../errors.js";
import { compareText } from "../text/order.js";
import { readBytesIfPresent } from "./read.js";
import { cannotWrite, draftOf, targetOf } from "./write.js";
import type { Draft, Target } from "./write.js";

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
// Under the lock one name will do, and so a killed run's draft does not stay for ever.
const DRAFT = { tag: "disco-draft", isPrecious: true };

function isSame(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

async function edited(change: Change, earlier?: Edited): Promise<Edited> {
  const before = await readBytesIfPresent(change.path);
  if (earlier && isSame(earlier.before, before)) return earlier;
  const after = await change.edit(before);
  return { change, before, after: isSame(before, after) ? undefined : after };
}

function contested(name: string): DiscoError {
  return new DiscoError(`cannot write ${name}: another run is changing it`, "Run again once that one has ended.");
}

function locked({ name, path }: Target): Promise<() => Promise<void>> {
  // A lost lock is noticed by the last look at the file, so it need not end the run.
  const options = { stale: STALE_MS, retries: WAITING, realpath: false, onCompromised: () => undefined };
  return lock(path, { ...options, lockfilePath: `${path}.disco-lock` }).catch((error: unknown) => {
    throw codeOf(error) === "ELOCKED" ? contested(name) : cannotWrite(name, error);
  });
}

/**
 * Makes the changes, each to the file as it is under a lock, and gives the paths that they altered.
 * `print` runs once every new file is whole on disk and before any is in place: if either fails, neither has happened.
 */
export async function changeFiles(changes: readonly Change[], print?: () => Promise<void>): Promise<string[]> {
  // A file that needs no change needs no lock, nor a writable folder. One order keeps two runs from a deadlock.
  const needed = (await Promise.all(changes.map((change) => edited(change))))
    .filter(({ after }) => after)
    .sort((a, b) => compareText(a.change.path, b.change.path));
  const releases: (() => Promise<void>)[] = [];
  const drafts: (Edited & { draft: Draft })[] = [];
  const discardAll = (): void => drafts.forEach(({ draft }) => draft.discard());
  const stopWatchingExit = onExit(discardAll);
  try {
    for (const earlier of needed) {
      const target = await targetOf(earlier.change.path);
      releases.push(await locked(target));
      const now = await edited(earlier.change, earlier);
      if (now.after) drafts.push({ ...now, draft: await draftOf(target, now.after, DRAFT) });
    }
    await print?.();
    for (const { change, before } of drafts) {
      if (!isSame(before, await readBytesIfPresent(change.path))) throw contested(change.path);
    }
    for (const { draft } of drafts) await draft.commit();
    return drafts.map(({ change }) => change.path);
  } finally {
    discardAll();
    stopWatchingExit();
    await Promise.allSettled(releases.map((release) => release()));
  }
}

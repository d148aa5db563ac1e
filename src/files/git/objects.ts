import { spawn } from "node:child_process";
import { DiscoError } from "../../errors.js";
import { MAX_BYTES, MAX_SIZE } from "../limit.js";
import { git, gitEnvironment, gitFailure } from "./command.js";

interface GitObject {
  /** "blob", "tree", or for a link that leads nowhere in the commit, git's word for why. */
  type: string;
  bytes: Buffer;
}

/** Objects are named by their hash, or as `COMMIT:path`. */
export interface ObjectReader {
  read(name: string): Promise<GitObject | undefined>;
  close(): void;
}

// "HASH blob 12", or "dangling 12". Any other line, such as "NAME missing", has no content after it.
const HEADER = /^(?:[\da-f]+ )?([a-z]+) (\d+)$/;

export function typeOfObject(root: string, name: string): string | undefined {
  const answer = git(root, ["cat-file", "--batch-check", "--follow-symlinks"], `${name}\n`) ?? "";
  return HEADER.exec(answer)?.[1];
}

/** One git process answers every read: starting one for each of a thousand files would take seconds. */
export function openObjects(root: string): ObjectReader {
  const child = spawn("git", ["cat-file", "--batch", "--follow-symlinks"], { cwd: root, env: gitEnvironment() });
  let complaint = "";
  child.stderr.on("data", (chunk: Buffer) => (complaint += chunk.toString()));
  // If git has ended, the read that waits for its answer says so.
  child.stdin.on("error", () => undefined);
  const ended = new Promise((resolve) => child.on("close", resolve).on("error", resolve));
  const chunks = child.stdout[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  let unread: Buffer = Buffer.alloc(0);

  async function buffer(size: number): Promise<void> {
    const pieces = [unread];
    for (let length = unread.length; length < size;) {
      const { value } = await chunks.next();
      if (!value) throw gitFailure(await ended.then(() => complaint || "it ended early"));
      pieces.push(value);
      length += value.length;
    }
    if (pieces.length > 1) unread = Buffer.concat(pieces);
  }

  /** Git ends both a header and a content with a line break. */
  async function take(size: number): Promise<Buffer> {
    await buffer(size + 1);
    const taken = unread.subarray(0, size);
    unread = unread.subarray(size + 1);
    return taken;
  }

  async function nextObject(name: string): Promise<GitObject | undefined> {
    while (!unread.includes("\n")) await buffer(unread.length + 1);
    const [, type, size] = HEADER.exec((await take(unread.indexOf("\n"))).toString()) ?? [];
    if (Number(size) > MAX_BYTES) {
      throw new DiscoError(`${name} is larger than ${MAX_SIZE}`, "Pass a file that holds only the names.");
    }
    return type === undefined ? undefined : { type, bytes: await take(Number(size)) };
  }

  let latest = Promise.resolve<GitObject | undefined>(undefined);
  return {
    read(name) {
      // Git would take it for two names, and every later answer would go to the wrong read.
      if (name.includes("\n")) return Promise.resolve(undefined);
      child.stdin.write(`${name}\n`);
      latest = latest.then(() => nextObject(name));
      return latest;
    },
    close: () => child.kill(),
  };
}

export interface TreeEntry {
  name: string;
  hash: string;
  kind: "file" | "folder" | "link" | "submodule";
}

const KINDS = new Map<string, TreeEntry["kind"]>([
  ["40000", "folder"],
  ["120000", "link"],
  ["160000", "submodule"],
]);

/** A tree object is a run of `MODE NAME\0HASH`, with the hash in binary. */
export function entriesOf(tree: Buffer, hashBytes: number): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (let start = 0; start < tree.length;) {
    const space = tree.indexOf(" ", start);
    const zero = tree.indexOf(0, space);
    const end = zero + 1 + hashBytes;
    entries.push({
      name: tree.toString("utf8", space + 1, zero),
      hash: tree.toString("hex", zero + 1, end),
      kind: KINDS.get(tree.toString("latin1", start, space).replace(/^0/, "")) ?? "file",
    });
    start = end;
  }
  return entries;
}

import { spawn } from "node:child_process";
import { MAX_BYTES, MAX_SIZE } from "../limit.js";
import { gitBytes, gitEnvironment, GitError, gitFailure } from "./command.js";

/** The contents of a repository's files and folders, by hash. */
export interface Objects {
  /** One git process answers all of these: starting one for each of a thousand files would take seconds. */
  read(hash: string): Promise<Buffer>;
  readSync(type: "blob" | "tree", hash: string): Buffer;
  close(): void;
}

/** `options` are git's, and name the repository if it is not the one around the working folder. */
export function openObjects(options: readonly string[]): Objects {
  const child = spawn("git", [...options, "cat-file", "--batch"], { env: gitEnvironment() });
  let stderr = "";
  child.stderr.on("data", (chunk: Buffer) => (stderr += chunk.toString()));
  // If git has ended, the read that waits for its answer says so.
  child.stdin.on("error", () => undefined);
  const ended = new Promise((resolve) => child.on("close", resolve).on("error", resolve));
  const chunks = child.stdout[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  let unread: Buffer = Buffer.alloc(0);

  async function waitForBytes(size: number): Promise<void> {
    const pieces = [unread];
    for (let length = unread.length; length < size;) {
      const { value } = await chunks.next();
      if (!value) throw gitFailure(await ended.then(() => stderr || "it ended early"));
      pieces.push(value);
      length += value.length;
    }
    if (pieces.length > 1) unread = Buffer.concat(pieces);
  }

  /** Takes that many bytes, and skips the line break after them. */
  async function take(size: number): Promise<Buffer> {
    await waitForBytes(size + 1);
    const taken = unread.subarray(0, size);
    unread = unread.subarray(size + 1);
    return taken;
  }

  /** An answer is the line "HASH TYPE SIZE" and then the content, or the line "HASH missing". */
  async function nextAnswer(): Promise<Buffer> {
    while (!unread.includes("\n")) await waitForBytes(unread.length + 1);
    const [hash = "", , size] = (await take(unread.indexOf("\n"))).toString().split(" ");
    if (size === undefined) throw missingObject(hash);
    if (Number(size) <= MAX_BYTES) return take(Number(size));
    throw new GitError(`the file ${hash} is larger than ${MAX_SIZE}`, "Pass a file that holds only the names.");
  }

  let lastAnswer: Promise<Buffer> = Promise.resolve(unread);
  return {
    read(hash) {
      child.stdin.write(`${hash}\n`);
      lastAnswer = lastAnswer.then(nextAnswer);
      return lastAnswer;
    },
    readSync(type, hash) {
      const bytes = gitBytes([...options, "cat-file", type, hash]);
      if (!bytes) throw missingObject(hash);
      return bytes;
    },
    close: () => child.kill(),
  };
}

function missingObject(hash: string): GitError {
  return new GitError(`the repository lacks the object ${hash}`, "Fetch it with `git fetch --refetch`.");
}

export interface TreeEntry {
  hash: string;
  kind: "file" | "folder" | "link" | "submodule";
}

const KIND_BY_MODE = new Map<number, TreeEntry["kind"]>([
  [40000, "folder"],
  [120000, "link"],
  [160000, "submodule"],
]);

/** Git stores a folder as a run of `MODE NAME\0HASH`, with the hash in binary. */
export function parseTree(tree: Buffer, hashBytes: number): Map<string, TreeEntry> {
  const entries = new Map<string, TreeEntry>();
  for (let start = 0; start < tree.length;) {
    const space = tree.indexOf(" ", start);
    const zero = tree.indexOf(0, space);
    const end = zero + 1 + hashBytes;
    entries.set(tree.toString("utf8", space + 1, zero), {
      hash: tree.toString("hex", zero + 1, end),
      kind: KIND_BY_MODE.get(Number(tree.toString("latin1", start, space))) ?? "file",
    });
    start = end;
  }
  return entries;
}

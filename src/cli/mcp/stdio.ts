import { PassThrough, Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { McpServer } from "@modelcontextprotocol/server";
import { serveStdio, StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import { firstLineOf } from "../../errors.js";
import { say } from "../output.js";

/** Makes a call known, so that it may finish after the last message has come in. */
export type Track = (call: Promise<unknown>) => void;

// Time for what was piped in with the end of input to be read, and then for it to be answered. A hung fetch gets no more.
const SETTLING_MS = 50;
const LAST_CALLS_MS = 1500;

export async function serveUntilStdinEnds(create: (track: Track) => McpServer): Promise<void> {
  const { stdin, stdout, stderr } = process;
  // A plugin's `console.log` must not land in the protocol.
  const write = stdout.write.bind(stdout);
  stdout.write = stderr.write.bind(stderr);
  const output = new Writable({ write: (chunk: Buffer, _, done) => void write(chunk, () => done()) });

  const calls = new Set<Promise<unknown>>();
  const track: Track = (call) => {
    calls.add(call);
    void call.finally(() => calls.delete(call));
  };
  const input = stdin.pipe(new PassThrough(), { end: false });
  const server = serveStdio(() => create(track), {
    transport: new StdioServerTransport(input, output),
    onerror: (error) => say(`mcp: ${firstLineOf(error)}`),
  });

  await finished(stdin, { writable: false }).catch(() => undefined);
  await sleep(SETTLING_MS);
  await Promise.race([Promise.all(calls).then(() => sleep(0)), sleep(LAST_CALLS_MS)]);
  await server.close();
  await finished(output.end());
}

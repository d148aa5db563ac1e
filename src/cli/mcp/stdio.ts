import { PassThrough, Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { McpServer } from "@modelcontextprotocol/server";
import { serveStdio, StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import { firstLineOf } from "../../errors.js";
import { say } from "../output.js";

/** Registers a running call, so that it can finish after standard input has ended. */
export type Track = (call: Promise<unknown>) => void;

// Once input ends, the server waits to read the last messages, and then for their answers. A hung fetch is given up.
const LAST_MESSAGES_MS = 50;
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
  await sleep(LAST_MESSAGES_MS);
  await Promise.race([Promise.all(calls).then(() => sleep(0)), sleep(LAST_CALLS_MS)]);
  await server.close();
  await finished(output.end());
}

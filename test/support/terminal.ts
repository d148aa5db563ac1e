import { stripVTControlCharacters } from "node:util";
import { spawn } from "@lydell/node-pty";
import { expect, onTestFinished, vi } from "vitest";
import { DISCO } from "./sandbox.js";

/** Starts the built command in a sandbox, on a real pseudo-terminal of 80 columns. */
export function inTerminal({ cwd, env }, args) {
  const child = spawn(process.execPath, [DISCO, ...args.split(" ")], { cwd, env, name: "xterm", cols: 80, rows: 24 });
  let [raw, hasEnded] = ["", false];
  child.onData((data) => (raw += data));
  const ended = new Promise((done) => child.onExit(({ exitCode }) => done(exitCode))).finally(() => (hasEnded = true));
  onTestFinished(() => hasEnded || child.kill("SIGKILL"));

  const output = () => stripVTControlCharacters(raw);
  /** Waits for some text to be drawn after the last key press, and then presses keys. */
  let seen = 0;
  async function when(text, keys = "") {
    await vi.waitFor(() => expect(stripVTControlCharacters(raw.slice(seen))).toContain(text), 30_000);
    seen = raw.length;
    child.write(keys);
  }
  return { when, output, ended, close: () => child.destroy() };
}

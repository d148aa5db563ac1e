import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { expect } from "vitest";
import { endpointsAt } from "../../scripts/loopback/index.js";

export const DISCO = resolve("dist/disco.cjs");

const folders = [];

function newFolder() {
  // The temporary folder is behind a link on macOS, and may have a short name such as RUNNER~1 on Windows.
  folders.push(mkdtempSync(join(realpathSync.native(tmpdir()), "disco-test-")));
  return folders.at(-1);
}

export function removeFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

/** A loopback port on which nothing listens: to disco, a machine with no network. */
const closedPort = await new Promise((done) => {
  const server = createServer().listen(0, "127.0.0.1", () => {
    const { port } = server.address();
    server.close(() => done(port));
  });
});

/** An empty home, and every endpoint on loopback. */
export function sealedEnvironment() {
  const home = newFolder();
  const homes = { HOME: home, USERPROFILE: home, LOCALAPPDATA: home, XDG_CACHE_HOME: join(home, "cache") };
  return { ...homes, ...endpointsAt(`http://127.0.0.1:${closedPort}`, `https://127.0.0.1:${closedPort}`) };
}

/** On Windows a message names `docs\a.md`, where the tests expect `docs/a.md`. */
function withSlashes(messages) {
  return process.platform === "win32" ? messages.replace(/(?<=[\w.])\\(?!u[\da-f]{4})(?=[\w.])/g, "/") : messages;
}

/** A working folder with some files in it, and the built command to run there. */
export function sandbox(files = {}, variables = {}) {
  const cwd = newFolder();
  const { PATH, SystemRoot } = process.env;
  const env = { PATH, SystemRoot, ...sealedEnvironment(), ...variables };

  function write(name, content) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(
      join(cwd, name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
  for (const [name, content] of Object.entries(files)) write(name, content);

  async function run(command, args, options = {}) {
    const child = spawn(command, args, { cwd: join(cwd, options.folder ?? ""), env: { ...env, ...options.env } });
    child.stdin.on("error", () => undefined).end(options.input);
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
    return { code, stdout, stderr: withSlashes(stderr) };
  }
  const disco = (args, options) =>
    run(process.execPath, [DISCO, ...(Array.isArray(args) ? args : args.split(" "))], options);

  /** The parsed `-o json` of a run that must not end in exit 2. */
  async function json(args, options) {
    const { code, stdout, stderr } = await disco(`${args} -o json`, options);
    if (code === 2) throw new Error(stderr);
    return JSON.parse(stdout);
  }
  const read = (name, encoding = "utf8") => readFileSync(join(cwd, name), encoding);
  return { cwd, env, write, read, run, disco, json };
}

/** Every exit 2 leaves stdout empty, and names a cause and a next step with no stack trace. */
export function expectRefusal({ code, stdout, stderr }, cause) {
  expect(stderr).toMatch(cause);
  expect(stderr).toMatch(/^(hint: |Add --help)/m);
  expect(stderr).not.toMatch(/^\s+at |please report/m);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
}

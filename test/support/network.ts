import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import { Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";

export const LOOPBACK = { addresses: ["127.0.0.1"] };

/** The variables under which the command finds only these hosts: `{ name: { addresses, delay } }`. */
export function resolving(hosts = {}) {
  return { NODE_OPTIONS: `--import=${new URL("lookup.mjs", import.meta.url)}`, HOSTS: JSON.stringify(hosts) };
}

/** The clouds' endpoints, all on their HTTPS server. */
export function overHttps({ endpoints }) {
  const { AWS_ENDPOINT_URL: plain, DISCO_AZURE_ENDPOINT: secure } = endpoints;
  return Object.fromEntries(Object.entries(endpoints).map(([name, url]) => [name, url.replace(plain, secure)]));
}

/** A proxy to loopback ports. `refusal` may give a status for a host, in place of letting it through. */
export async function startProxy(refusal = () => undefined) {
  const passed = [];
  const server = createServer((incoming, response) => {
    const { host, port } = new URL(incoming.url);
    const status = refusal(host);
    if (status) return response.writeHead(status).end("<html><body>Blocked by policy</body></html>");
    passed.push(host);
    const { method, headers } = incoming;
    const relay = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    incoming.pipe(request(incoming.url, { hostname: "127.0.0.1", port, method, headers }, relay));
  });
  server.on("connect", ({ url }, socket) => {
    socket.on("error", () => undefined);
    const status = refusal(url);
    if (status) return socket.end(`HTTP/1.1 ${status} No\r\nContent-Length: 0\r\n\r\n`);
    passed.push(url);
    const target = connect(Number(url.split(":")[1]), "127.0.0.1", () => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
    target.on("error", () => undefined);
    // As over any real network. Node 24 takes a handshake that is answered at once for a poisoned socket.
    socket.pause().once("readable", () => setTimeout(() => socket.pipe(target).pipe(socket), 50));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { passed, host: `127.0.0.1:${server.address().port}` };
}

const HELD_RELAY = `
  const { connect, createServer } = require("node:net");
  const { parentPort, workerData: { gate, target } } = require("node:worker_threads");
  const quiet = (socket) => socket.on("error", () => undefined);
  const server = createServer((socket) => quiet(socket).pipe(quiet(connect(target, "127.0.0.1"))).pipe(socket));
  server.listen({ port: 0, host: "127.0.0.1", backlog: 1 }, () => {
    parentPort.postMessage(server.address().port);
    Atomics.wait(gate, 0, 0);
  });`;

/** A port whose backlog is full, so that Linux leaves a connection hanging. After `release` it leads to `target`. */
export async function startHeldPort(target) {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(HELD_RELAY, { eval: true, workerData: { gate, target } });
  const [port] = await once(worker, "message");
  const fillers = [0, 1].map(() => connect(port, "127.0.0.1").on("error", () => undefined));
  await Promise.all(fillers.map((socket) => once(socket, "connect")));
  onTestFinished(async () => {
    for (const socket of fillers) socket.destroy();
    await worker.terminate();
  });
  function release() {
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
  }
  return { port, release };
}

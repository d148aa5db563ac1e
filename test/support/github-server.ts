import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { restApi } from "./github-api.js";

export const basicAuth = (token) => Buffer.from(`x-access-token:${token}`).toString("base64");

/** Serves a folder's bare repositories and the REST API on loopback, to requests that have this token and no other. */
export async function serveGitHub({ cwd, env }, token) {
  const remote = { url: "", allows: "write", api: restApi() };

  async function serve(request, response) {
    const { pathname, search } = new URL(request.url, remote.url);
    if (pathname.startsWith("/api/v3/")) return remote.api.answer(request, response, token);
    const given = request.headersDistinct.authorization ?? [];
    if (given.length > 1) return response.writeHead(400).end("Duplicate header: Authorization");
    if (given[0] !== `basic ${basicAuth(token)}`) return response.writeHead(401).end();
    if (remote.allows === "nothing") return response.writeHead(503).end();
    if (remote.allows === "read" && request.url.endsWith("git-receive-pack")) return response.writeHead(403).end();

    const backend = spawn("git", ["http-backend"], {
      env: {
        ...env,
        GIT_PROJECT_ROOT: cwd,
        GIT_HTTP_EXPORT_ALL: "1",
        GIT_PROTOCOL: request.headers["git-protocol"],
        REMOTE_USER: "action",
        REQUEST_METHOD: request.method,
        PATH_INFO: pathname,
        QUERY_STRING: search.slice(1),
        CONTENT_TYPE: request.headers["content-type"],
      },
    });
    request.pipe(backend.stdin.on("error", () => undefined));
    const answer = await buffer(backend.stdout);
    const end = answer.indexOf("\r\n\r\n");
    const headers = answer.toString("latin1", 0, end).split("\r\n");
    response.writeHead(200, Object.fromEntries(headers.map((line) => line.split(": ")))).end(answer.subarray(end + 4));
  }

  const server = createServer(serve);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  remote.url = `http://127.0.0.1:${server.address().port}`;
  return remote;
}

import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import http from "node:http";
import type { IncomingMessage, ServerResponse } from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import selfsigned from "selfsigned";
import { assumeRole, listTypes, schemaZip } from "./aws.js";
import type { AwsRegistry } from "./aws.js";
import { arm, bicepIndex, login } from "./azure.js";
import { directory, document } from "./gcp.js";
import type { GcpRegistry } from "./gcp.js";
import { errorReply } from "./wire.js";
import type { Interference, Reply, Route, Seen } from "./wire.js";

/** What the clouds hold and how they behave. It is read anew for each request, so it may be changed between runs. */
export interface World {
  aws: AwsRegistry;
  arm: string[];
  bicep: string[];
  gcp: GcpRegistry;
  schemasPerCollection?: number;
  latency?: number;
  interfere?: Interference;
}

export interface Clouds {
  /** Points every source at these servers. */
  endpoints: Record<string, string>;
  credentials: Record<string, string>;
  requests: Seen[];
  close: () => Promise<void>;
}

const ROUTES: [RegExp, Route][] = [
  [/^\/zip\//, "schemaZip"],
  [/^\/adfs\//, "login"],
  [/^\/(providers|subscriptions)/, "arm"],
  [/^\/index\.json/, "bicepIndex"],
  [/^\/discovery\/v1\/apis$/, "directory"],
  [/^\/documents\//, "document"],
];
const ACTIONS = new Map<string | null, Route>([
  ["ListTypes", "listTypes"],
  ["AssumeRole", "assumeRole"],
  ["AssumeRoleWithWebIdentity", "assumeRole"],
]);

function answer(seen: Seen, world: World): Reply {
  const answers: Record<Route, () => Reply> = {
    listTypes: () => listTypes(seen, world.aws),
    // AssumeRoleWithWebIdentity gets the same reply, under its own name.
    assumeRole: () => ({ body: String(assumeRole().body).replaceAll("AssumeRole", seen.form.get("Action") ?? "") }),
    schemaZip: () => schemaZip(seen, world.aws),
    login: () => login(seen),
    arm: () => arm(seen, world.arm),
    bicepIndex: () => bicepIndex(world.bicep),
    directory: () => directory(seen, world.gcp),
    document: () => document(seen, world.gcp, world.schemasPerCollection ?? 1),
    other: () => errorReply(seen, 404, "NotFound"),
  };
  return answers[seen.route]();
}

let certificate: { private: string; cert: string } | undefined;

/** The three clouds' registries on loopback, in their own wire formats, for the tests and the benchmark. */
export async function startClouds(world: World): Promise<Clouds> {
  const requests: Seen[] = [];

  async function serve(scheme: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? "", `${scheme}://${request.headers.host ?? ""}`);
    const form = new URLSearchParams(await text(request));
    const route = ACTIONS.get(form.get("Action")) ?? ROUTES.find(([path]) => path.test(url.pathname))?.[1] ?? "other";
    const page = Number(form.get("NextToken") ?? url.searchParams.get("page")) || 0;
    const tries =
      1 + requests.filter((earlier) => earlier.url.pathname === url.pathname && earlier.page === page).length;
    const seen = { route, url, headers: request.headers, form, page, tries };
    requests.push(seen);

    const latency = sleep(world.latency ?? 0);
    const reply = world.interfere?.(seen, response) ?? answer(seen, world);
    await latency;
    if (reply !== "taken") response.writeHead(reply.status ?? 200, reply.headers).end(reply.body);
  }

  const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
  certificate ??= selfsigned.generate([{ name: "commonName", value: "loopback" }], {
    keySize: 2048,
    algorithm: "sha256",
    extensions,
  });
  const folder = await mkdtemp(join(tmpdir(), "disco-clouds-"));
  await writeFile(join(folder, "ca.pem"), certificate.cert);

  const servers = [
    http.createServer((request, response) => void serve("http", request, response)),
    https.createServer(
      { key: certificate.private, cert: certificate.cert },
      (request, response) => void serve("https", request, response),
    ),
  ];
  await Promise.all(servers.map((server) => once(server.listen(0, "127.0.0.1"), "listening")));
  const [plain, secure] = servers.map((server) => `127.0.0.1:${(server.address() as AddressInfo).port}`);

  return {
    requests,
    endpoints: {
      ...endpointsAt(`http://${plain ?? ""}`, `https://${secure ?? ""}`),
      NODE_EXTRA_CA_CERTS: join(folder, "ca.pem"),
    },
    credentials: {
      AWS_ACCESS_KEY_ID: "LOOPBACKKEYID",
      AWS_SECRET_ACCESS_KEY: "loopback-aws-secret",
      // For any other tenant, the login library first asks Microsoft about the authority.
      AZURE_TENANT_ID: "adfs",
      AZURE_CLIENT_ID: "loopback",
      AZURE_CLIENT_SECRET: "loopback-azure-secret",
    },
    async close() {
      for (const server of servers) server.close().closeAllConnections();
      await rm(folder, { recursive: true });
    },
  };
}

/** Every variable that could otherwise lead to a real cloud or a metadata address. */
export function endpointsAt(plain: string, secure: string): Record<string, string> {
  return {
    AWS_ENDPOINT_URL: plain,
    AWS_EC2_METADATA_DISABLED: "true",
    AZURE_AUTHORITY_HOST: secure,
    AZURE_TOKEN_CREDENTIALS: "EnvironmentCredential",
    DISCO_AWS_SCHEMA_URL: `${plain}/zip/{region}`,
    DISCO_AZURE_ENDPOINT: secure,
    DISCO_AZURE_INDEX_URL: `${plain}/index.json`,
    DISCO_GCP_DISCOVERY_URL: `${plain}/`,
  };
}

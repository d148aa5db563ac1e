// Stands in for `gh api`, with the flags and the jq programs that the action uses.
import { readFileSync } from "node:fs";
import { env, exit, stderr, stdout } from "node:process";
import { URL, URLSearchParams } from "node:url";
import { parseArgs } from "node:util";

const tsv = (cells) => cells.map((cell) => JSON.stringify(String(cell)).slice(1, -1)).join("\t");
const PROGRAMS = {
  ".[] | [.id, .user.login, .body] | @tsv": (comments) => comments.map((c) => tsv([c.id, c.user.login, c.body])),
  "map(select(.head.repo.id == .base.repo.id))[0].number // empty": (pulls) => pulls[0]?.number ?? [],
};
const jq = (program, value) =>
  PROGRAMS[program]?.(value) ?? program.match(/(?<=\.)\w+/g).reduce((inner, name) => inner[name], value);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    method: { type: "string", short: "X", default: "GET" },
    "raw-field": { type: "string", short: "f", multiple: true, default: [] },
    field: { type: "string", short: "F", multiple: true, default: [] },
    jq: { type: "string" },
    paginate: { type: "boolean" },
    silent: { type: "boolean" },
  },
});
const fields = Object.fromEntries([
  ...values["raw-field"].map((field) => field.split(/=(.*)/s, 2)),
  ...values.field.map((field) => field.split(/=@(.*)/s, 2)).map(([name, path]) => [name, readFileSync(path, "utf8")]),
]);

let url = new URL(positionals[1].replace("{owner}/{repo}", env.GH_REPO));
const body = values.method === "GET" ? undefined : JSON.stringify(fields);
if (!body) url.search = new URLSearchParams([...url.searchParams, ...Object.entries(fields)]).toString();

while (url) {
  const headers = { authorization: `token ${env.GH_TOKEN}` };
  const response = await globalThis.fetch(url, { method: values.method, headers, body });
  const answer = await response.json();
  if (!response.ok) {
    stdout.write(JSON.stringify(answer));
    stderr.write(`gh: ${answer.message} (HTTP ${response.status})\n`);
    exit(1);
  }
  for (const line of values.silent ? [] : [jq(values.jq, answer)].flat()) stdout.write(`${line}\n`);
  url = values.paginate && /<(.+?)>; rel="next"/.exec(response.headers.get("link"))?.[1];
}

import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";

export const ACTION = parse(readFileSync("action.yml", "utf8"));

/** As much of GitHub's expressions as the action uses. Anything else throws. */
function evaluate(expression, contexts) {
  if (expression === "always()") return true;
  if (expression.includes(" && ")) return expression.split(" && ").every((part) => evaluate(part, contexts));
  const [, left, operator, literal] = /^(\S+) ([=!]=) '([^']*)'$/.exec(expression) ?? [];
  if (operator) return (evaluate(left, contexts).toLowerCase() === literal) === (operator === "==");
  if (!/^(inputs|steps|github)(\.[\w-]+)+$/.test(expression)) throw new Error(`cannot evaluate ${expression}`);
  return expression.split(".").reduce((value, name) => value?.[name], contexts) ?? "";
}

function expandAll(templates = {}, contexts) {
  const expand = (text) => text.replace(/\$\{\{ (.+?) \}\}/g, (_, expression) => evaluate(expression, contexts));
  return Object.fromEntries(Object.entries(templates).map(([name, text]) => [name, expand(text)]));
}

const pluck = (record, field) =>
  Object.fromEntries(Object.entries(record).map(([name, entry]) => [name, entry[field]]));

/** actions/cache, in a folder. Like the real one, it refuses a path with a "." or ".." in it. */
function useCache(uses, { path, key }, folder) {
  if (/\/\.\.?(\/|$)/.test(path)) return { code: 1, stdout: "", stderr: `Invalid pattern '${path}'` };
  const entry = join(folder, key);
  const [from, to] = { "actions/cache/restore@v6": [entry, path], "actions/cache/save@v6": [path, entry] }[uses];
  if (existsSync(from)) cpSync(from, to, { recursive: true });
  return { code: 0, stdout: "", stderr: "" };
}

/**
 * Runs the action's steps in the sandbox's `checkout` folder, by GitHub's rules for a composite action: a step that
 * fails skips all later ones but those under always(), unless it may continue on error.
 */
export async function runAction({ cwd, run, read, write }, { inputs, github, env }) {
  const temp = join(cwd, "temp");
  rmSync(temp, { recursive: true, force: true });
  write("temp/summary", "");
  const contexts = { github, steps: {} };
  contexts.inputs = { ...expandAll(pluck(ACTION.inputs, "default"), contexts), ...inputs };
  const job = { code: 0, log: "" };

  for (const step of ACTION.runs.steps) {
    const isDue = (job.code === 0 || step.if === "always()") && (!step.if || evaluate(step.if, contexts));
    contexts.steps[step.id] = { outcome: "skipped" };
    if (!isDue) continue;

    const output = `temp/${step.name}.output`;
    write(output, "");
    const files = { RUNNER_TEMP: temp, GITHUB_OUTPUT: join(cwd, output), GITHUB_STEP_SUMMARY: join(temp, "summary") };
    const { code, stdout, stderr } = step.uses
      ? useCache(step.uses, expandAll(step.with, contexts), join(cwd, "cache"))
      : await run("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", step.run], {
          folder: "checkout",
          env: { ...files, ...env, ...expandAll(step.env, contexts) },
        });

    const outputs = [...read(output).matchAll(/^(.+?)=(.*)$/gm)].map((found) => found.slice(1));
    contexts.steps[step.id] = { outcome: code === 0 ? "success" : "failure", outputs: Object.fromEntries(outputs) };
    job.log += stdout + stderr;
    if (!step["continue-on-error"]) job.code ||= code;
  }

  return {
    ...job,
    outputs: expandAll(pluck(ACTION.outputs, "value"), contexts),
    summary: read("temp/summary"),
    annotations: [...job.log.matchAll(/^::\w+ title=(.+?)::/gm)].map((found) => found[1]),
  };
}

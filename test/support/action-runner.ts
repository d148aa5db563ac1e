import { readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { parse } from "yaml";

export const ACTION = parse(readFileSync("action.yml", "utf8"));

// Stands in for GitHub's CLI: it logs its calls, and knows of a pull request once one has been made.
const GH = `#!/usr/bin/env bash
if [[ $2 == list ]]; then [[ ! -f $RUNNER_TEMP/body ]] || echo 7; exit; fi
echo "$2" >>"$RUNNER_TEMP/calls"
cp "\${!#}" "$RUNNER_TEMP/body"`;

/** Makes a sandbox a checkout with a remote, and gives a function that runs the action's steps in it. */
export async function actionRunner({ cwd, env, run, read, write }) {
  const bash = async (script, variables) => run("bash", ["-eo", "pipefail", "-c", script], { env: variables });
  write(".runner/gh", GH);
  await bash(`chmod +x .runner/gh; git init -q -b main; git init -q --bare .runner/origin; git remote add origin .runner/origin
    git add types.txt; git -c user.name=test -c user.email=test@example.org commit -qm first`);

  const temp = join(cwd, ".runner");
  const runner = {
    PATH: temp + delimiter + env.PATH,
    RUNNER_TEMP: temp,
    GITHUB_ACTION_PATH: resolve("."),
    GITHUB_OUTPUT: join(temp, "output"),
    GITHUB_STEP_SUMMARY: join(temp, "summary"),
  };

  return async (given = {}) => {
    for (const name of ["output", "summary", "calls"]) write(`.runner/${name}`, "");
    const valueOf = (path) => {
      const name = path.split(".").at(-1);
      if (path.startsWith("inputs.")) return given[name] ?? ACTION.inputs[name].default;
      return new RegExp(`^${name}=(.*)`, "m").exec(read(".runner/output"))?.[1] ?? "";
    };
    const holds = (condition) => {
      const [path, operator, literal] = condition.split(" ");
      return (`'${valueOf(path)}'` === literal) === (operator === "==");
    };
    let result;
    for (const step of ACTION.runs.steps) {
      if (step.if && !step.if.split(" && ").every(holds)) continue;
      const variables = Object.entries(step.env ?? {}).map(([name, value]) => [name, valueOf(value.split(" ")[1])]);
      result = await bash(step.run, { ...runner, ...Object.fromEntries(variables) });
      if (result.code !== 0) break;
    }
    return { ...result, summary: read(".runner/summary"), calls: read(".runner/calls").trim() };
  };
}

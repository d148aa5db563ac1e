import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { sandbox } from "./support/sandbox.js";

const { disco, run, write } = sandbox();
const lacks = (shell) => process.platform === "win32" || spawnSync(shell, ["--version"]).status !== 0;
const scriptFor = async (shell) => (await disco(`completion ${shell}`)).stdout;

const ASK = {
  bash: (line) =>
    `source ./bash; read -ra COMP_WORDS <<<'${line}'; COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _disco; printf '%s\\n' "\${COMPREPLY[@]}"`,
  fish: (line) => `source ./fish; complete -C '${line}' | cut -f1`,
};

test.each(["bash", "zsh", "fish"])("the %s script has every flag that help has", async (shell) => {
  const flags = (await disco("drift --help")).stdout.match(/(?<=^ +(-\w, )?--)[\w-]+/gm);
  const script = await scriptFor(shell);
  expect(flags).toContain("fail-on");
  expect(flags.filter((flag) => !script.includes(flag))).toEqual([]);
});

describe.for(Object.keys(ASK))("%s", (shell) => {
  test.skipIf(lacks(shell)).each([
    ["disco dr", ["drift"]],
    ["disco in", ["init"]],
    ["disco suggest --re", ["--refresh", "--region", "--review"]],
    ["disco coverage --check", ["--check", "--check-strict"]],
    ["disco drift -o j", ["json"]],
    ["disco coverage --provider a", ["aws", "azure"]],
    ["disco coverage --provider aws,g", ["aws,gcp"]],
    ["disco completion z", ["zsh"]],
  ])("completes %s", async (line, words) => {
    write(shell, await scriptFor(shell));
    expect((await run(shell, ["-c", ASK[shell](line)])).stdout.trim().split("\n").sort()).toEqual(words);
  });
});

test.skipIf(lacks("zsh"))("zsh registers its script", async () => {
  write("zsh", await scriptFor("zsh"));
  const result = await run("zsh", ["-fc", "autoload compinit; compinit -uD; source ./zsh; print $_comps[disco]"]);
  expect(result).toEqual({ code: 0, stdout: "_disco\n", stderr: "" });
});

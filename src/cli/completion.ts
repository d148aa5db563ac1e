import { Argument, Command } from "commander";
import type { Option } from "commander";
import { names } from "../matrix/registry.js";
import type { CommandSpec, FlagSpec } from "../render/completion.js";
import { choose } from "../text/nearest.js";
import { withExamples } from "./options.js";
import { print } from "./output.js";

const SHELLS = ["bash", "zsh", "fish"] as const;

export function completionCommand(program: Command): Command {
  const shell = new Argument("<shell>", "the shell")
    .choices(SHELLS)
    .argParser((value) => choose("shell", value, SHELLS));
  const command = new Command("completion").description("print a completion script for a shell").addArgument(shell);
  command.action(async (name: (typeof SHELLS)[number]) => {
    const { COMPLETIONS } = await import("../render/completion.js");
    await print(COMPLETIONS[name](program.commands.map(specOf)));
  });
  return withExamples(command, [
    "echo 'source <(disco completion bash)' >> ~/.bashrc",
    "echo 'source <(disco completion zsh)' >> ~/.zshrc",
    "disco completion fish > ~/.config/fish/completions/disco.fish",
  ]);
}

function specOf(command: Command): CommandSpec {
  return {
    name: command.name(),
    description: command.description(),
    words: command.registeredArguments.flatMap(({ argChoices }) => argChoices ?? []),
    flags: command.createHelp().visibleOptions(command).map(flagOf),
  };
}

function flagOf(option: Option): FlagSpec {
  const choices = option.name() === "provider" ? names() : (option.argChoices ?? []);
  return {
    names: [option.short, option.long].filter((name) => name !== undefined),
    description: option.description,
    value: option.required ? { isFile: option.flags.endsWith("<file>"), choices } : undefined,
  };
}

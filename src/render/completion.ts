export interface FlagSpec {
  names: string[];
  description: string;
  value?: { isFile: boolean; choices: readonly string[] };
}

export interface CommandSpec {
  name: string;
  description: string;
  /** What its argument may be. */
  words: string[];
  flags: FlagSpec[];
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

function bash(commands: readonly CommandSpec[]): string {
  const offer = (words: readonly string[]): string => `words=${quoted(words.join(" "))}`;
  const valueCases = commands.flatMap(({ name, flags }) =>
    flags.flatMap(({ names, value }) => {
      const pattern = names.map((flag) => `${name}:${flag}`).join("|");
      // With nothing offered, `-o default` completes file names.
      return value ? `    ${pattern}) ${value.isFile ? "return" : offer(value.choices)} ;;` : [];
    }),
  );
  const commandCases = commands.map(
    ({ name, words, flags }) => `    ${name}:*) ${offer([...words, ...flags.flatMap(({ names }) => names)])} ;;`,
  );
  return `_disco() {
  local current=\${COMP_WORDS[COMP_CWORD]} command='' earlier='' words=''
  COMPREPLY=()
  ((COMP_CWORD > 1)) && command=\${COMP_WORDS[1]}
  case "$command:\${COMP_WORDS[COMP_CWORD - 1]}" in
${[...valueCases, ...commandCases].join("\n")}
    *) ${offer([...commands.map(({ name }) => name), "--help", "--version"])} ;;
  esac
  [[ $current == *,* ]] && earlier=\${current%,*},
  COMPREPLY=($(compgen -P "$earlier" -W "$words" -- "\${current##*,}"))
}
complete -o default -F _disco disco
`;
}

function zsh(commands: readonly CommandSpec[]): string {
  const flagSpecs = ({ names, description, value }: FlagSpec): string[] => {
    const action =
      value &&
      (value.isFile ? "_files" : value.choices.length > 0 ? `_sequence compadd - ${value.choices.join(" ")}` : " ");
    return names.map((name) =>
      quoted(`*${name}[${description.replace(/[[\]:]/g, "\\$&")}]${action ? `:value:${action}` : ""}`),
    );
  };
  const cases = commands.map(({ name, words, flags }) => {
    const specs = [
      ...flags.flatMap(flagSpecs),
      ...(words.length > 0 ? [quoted(`1:argument:(${words.join(" ")})`)] : []),
    ];
    return `    ${name}) _arguments \\\n      ${specs.join(" \\\n      ")} ;;`;
  });
  return `#compdef disco
_disco() {
  local -a subcommands=(
    ${commands.map(({ name, description }) => quoted(`${name}:${description}`)).join("\n    ")}
  )
  if ((CURRENT == 2)); then
    _describe command subcommands
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${cases.join("\n")}
  esac
}
if [[ $funcstack[1] == _disco ]]; then _disco "$@"; else compdef _disco disco; fi
`;
}

function fish(commands: readonly CommandSpec[]): string {
  const flagLine = ({ names, description, value }: FlagSpec): string => {
    const spelt = names.map((name) => (name.startsWith("--") ? `-l ${name.slice(2)}` : `-s ${name.slice(1)}`));
    const takes = value
      ? [
          value.isFile
            ? "-r -F"
            : `-x -a ${quoted(value.choices.map((choice) => `(__disco_earlier)${choice}`).join(" "))}`,
        ]
      : [];
    return [...spelt, ...takes, `-d ${quoted(description)}`].join(" ");
  };
  const lines = commands.flatMap(({ name, description, words, flags }) => [
    `-n __fish_use_subcommand -a ${name} -d ${quoted(description)}`,
    ...[...words.map((word) => `-a ${word}`), ...flags.map(flagLine)].map(
      (line) => `-n '__fish_seen_subcommand_from ${name}' ${line}`,
    ),
  ]);
  // What stands before the last comma of a list.
  const earlier = "function __disco_earlier\n  commandline -ct | string replace -ra '^-[^=]*=|[^,]*$' ''\nend\n";
  return earlier + ["-f", ...lines].map((line) => `complete -c disco ${line}\n`).join("");
}

export const COMPLETIONS = { bash, zsh, fish };

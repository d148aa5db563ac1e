import { printable } from "./printable.js";

/** One argument of a command that the user may paste: `my list.md` gives `'my list.md'`. */
export function shellWord(word: string, platform: string = process.platform): string {
  const isWindows = platform === "win32";
  if ((isWindows ? /^[\w./:\\-]+$/ : /^[\w./:@,=+-]+$/).test(word)) return word;
  // cmd.exe knows no single quotes.
  if (isWindows) return `"${printable(word).replaceAll('"', '""')}"`;
  return `'${printable(word).replaceAll("'", "'\\''")}'`;
}

/** `{ types: ["a", "b"], config: undefined }` gives `--types a` and `--types b`. */
export function shellFlags(values: Record<string, string | readonly string[] | undefined>): string[] {
  return Object.entries(values).flatMap(([flag, given = []]) =>
    [given].flat().map((value) => `--${flag} ${shellWord(value)}`),
  );
}

import { escapePath } from "tinyglobby";

type Glob = [glob: string, matches: (path: string) => boolean];

/** The globs that match a path, widest first: its folders, its ending, its start, its name. */
function globsFor(path: string): Glob[] {
  const folders = path.split("/");
  const file = folders.pop() ?? "";
  const fileOf = (other: string): string => other.slice(other.lastIndexOf("/") + 1);
  // Any other ending, such as `_config.go`, may be that of tomorrow's type.
  const [ending] = /[_.-](tests?|specs?|mocks?|sweeper|gen|generated|migrate|types)\.\w+$/i.exec(file) ?? [];
  const [start] = /^(test|data_?source)_/.exec(file) ?? [];
  const globs: (Glob | undefined)[] = [
    ...folders.map((folder): Glob => [`**/${escapePath(folder)}/**`, (other) => `/${other}`.includes(`/${folder}/`)]),
    ending === undefined ? undefined : [`**/*${ending}`, (other) => other.endsWith(ending)],
    start === undefined ? undefined : [`**/${start}*`, (other) => fileOf(other).startsWith(start)],
    [`**/${escapePath(file)}`, (other) => fileOf(other) === file],
  ];
  return globs.filter((glob) => glob !== undefined);
}

/** A few globs that match every path of `leftOut` and none of `kept`. They are to leave out tomorrow's tests too. */
export function globsLeavingOut(leftOut: string[], kept: string[]): string[] {
  const isSafe = new Map<string, boolean>();
  const globs = leftOut.map((path) => {
    const found = globsFor(path).find(([glob, matches]) => {
      if (!isSafe.has(glob)) isSafe.set(glob, !kept.some(matches));
      return isSafe.get(glob);
    });
    return found?.[0] ?? escapePath(path);
  });
  return [...new Set(globs)];
}

import { isAbsolute, relative, sep } from "node:path";

/** Whether a path is a folder or lies below it. No link is followed. */
export function isInside(folder: string, path: string): boolean {
  const fromFolder = relative(folder, path);
  return fromFolder.split(sep)[0] !== ".." && !isAbsolute(fromFolder);
}

/** Whether a file's extension is that of a page of docs. */
export function isPage(path: string): boolean {
  return /\.(mdx?|markdown|html?|rst|adoc)$/i.test(path);
}

/** A file's name under a manifest's `path`: the pattern's groups, joined by slashes. Undefined if it does not match. */
export function nameInPath(pattern: RegExp, path: string): string | undefined {
  const [whole, ...groups] = pattern.exec(path) ?? [];
  return groups.length > 0 ? groups.filter(Boolean).join("/") : whole;
}

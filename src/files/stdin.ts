export const STDIN = "-";

export function displayName(path: string): string {
  return path === STDIN ? "stdin" : path;
}

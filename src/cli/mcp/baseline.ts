import { realpath } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { DiscoError } from "../../errors.js";

function isInside(path: string): boolean {
  return !isAbsolute(path) && path !== ".." && !path.startsWith(`..${sep}`);
}

/** The one path that a caller chooses. Neither `..` nor a link may lead it out of the working folder. */
export async function baselineInside(given: string): Promise<string> {
  const real = await realpath(given).catch(() => resolve(given));
  const path = relative(await realpath("."), real);
  // With the dot, a file named - is not taken for standard input.
  if (isInside(path)) return `.${sep}${path}`;
  throw new DiscoError(`baseline: ${given} is outside the working folder`, "Name a snapshot inside the project.");
}

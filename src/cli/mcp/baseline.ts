import { realpath } from "node:fs/promises";
import { dirname, relative, resolve, sep } from "node:path";
import { findConfig } from "../../declared/find-config.js";
import { DiscoError } from "../../errors.js";
import { isInside } from "../../files/paths.js";

/**
 * The one path that a caller chooses. It starts at the config's folder, or at the working folder if only that has the
 * file. Neither `..` nor a link may lead it out of both.
 */
export async function baselineInProject(given: string, config = findConfig(process.cwd())): Promise<string> {
  const [project, working] = await Promise.all([
    realpath(dirname(config ?? ".")).catch(() => resolve(".")),
    realpath("."),
  ]);
  const found = await realpath(resolve(project, given))
    .catch(() => realpath(given))
    .catch(() => resolve(project, given));
  if (![project, working].some((folder) => isInside(folder, found)))
    throw new DiscoError(`baseline: ${given} is outside the project's folder`, "Name a snapshot inside the project.");
  // With the dot, a file named - is not taken for standard input.
  return isInside(working, found) ? `.${sep}${relative(working, found)}` : found;
}

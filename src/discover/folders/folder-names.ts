import { posix } from "node:path";
import { escapePath } from "tinyglobby";
import { groupBy, sortedUnique } from "../../text/order.js";
import type { IsType } from "../dictionary.js";
import type { Project } from "../project/files.js";
import { kindOf } from "../project/kinds.js";
import { FEWEST_NAMES } from "../project/places.js";
import { escapeRegExp } from "../project/text.js";
import type { FoundList } from "../types.js";
import { isHelper } from "./helpers.js";
import { listOfPaths, namesInPaths } from "./list.js";

function listUnder(root: string, depth: number, project: Project, isType: IsType): FoundList {
  const files = `${escapePath(root)}${"*/".repeat(depth)}**/*`;
  const path = `^${escapeRegExp(root)}(${Array<string>(depth).fill("[^/]+").join("/")})/`;
  const found = project.select({ folder: root, name: ["", ""] });
  const helpers = sortedUnique(namesInPaths(found.paths, path)).filter(
    (name) => !isType(name) && name.split("/").some((step) => isHelper(step, isType)),
  );
  const paths = found.paths.filter((file) => helpers.every((name) => !file.startsWith(`${root}${name}/`)));
  const except = [...found.except, ...helpers.map((name) => `${escapePath(root + name)}/**`)];
  return listOfPaths({ files, except, paths }, path);
}

/** Folders that have a folder for each type, as in rules/aws_vpc/, or for each service's types, as in api/ec2/vpc/. */
export function folderNameLists(project: Project, isType: IsType): FoundList[] {
  const parents = new Set(project.paths.filter((path) => kindOf(path) !== "asset").map((path) => posix.dirname(path)));
  // A set's loop also visits what is added to it.
  for (const folder of parents) parents.add(posix.dirname(folder));
  const folders = [...parents].map((folder) => folder.split("/"));

  return [1, 2].flatMap((depth) => {
    const named = folders.filter((steps) => steps.length >= depth && isType(steps.slice(-depth).join("/")));
    return [...groupBy(named, (steps) => posix.join(...steps.slice(0, -depth), "./").replace(/^\.\/$/, ""))]
      .filter(([, some]) => some.length >= FEWEST_NAMES)
      .map(([root]) => listUnder(root, depth, project, isType));
  });
}

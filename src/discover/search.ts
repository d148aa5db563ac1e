import { all } from "../matrix/registry.js";
import { countOf } from "../text/phrases.js";
import { splitByCloud } from "./clouds.js";
import { dictionaryOf, typeTest } from "./dictionary.js";
import { documentLists, glancer } from "./documents.js";
import type { Glance } from "./documents.js";
import { fileNameLists } from "./folders/file-names.js";
import { folderNameLists } from "./folders/folder-names.js";
import type { PlacedLiteral } from "./literals/groups.js";
import { literalLists, literalsIn } from "./literals/index.js";
import { listProject } from "./project/files.js";
import type { CloudList, FoundList, OnProgress, UnreadFile } from "./types.js";

export interface Search {
  lists: CloudList[];
  unread: UnreadFile[];
  /** How many were looked at. */
  files: number;
}

/** Everything under the working folder that may be a list of types, for any cloud. */
export async function searchProject(onProgress: OnProgress): Promise<Search> {
  onProgress("Listing the project's files", 0, 1);
  const [project, dictionaries] = await Promise.all([listProject(), Promise.all(all().map(dictionaryOf))]);
  const isType = typeTest(dictionaries);
  const byCloud = (lists: FoundList[]): CloudList[] =>
    [...new Map(lists.map((list) => [JSON.stringify(list.entries), list])).values()].flatMap((list) =>
      splitByCloud(list, dictionaries),
    );

  const { paths } = project;
  const glanceAt = glancer(paths, isType, dictionaries);
  const [literals, glances]: [PlacedLiteral[][], Glance[][]] = [[], []];
  const step = `Looking for types in ${countOf(paths.length, "file")}`;
  for (const [index, path] of paths.entries()) {
    onProgress(step, index, paths.length);
    literals.push(literalsIn(path, isType));
    glances.push(glanceAt(path));
  }

  const inCode = literalLists(literals.flat(), project, isType, onProgress);
  onProgress("Comparing the names of files and folders", 0, 1);
  const found = byCloud([...inCode, ...fileNameLists(project, isType), ...folderNameLists(project, isType)]);
  const { lists, unread } = await documentLists(glances.flat(), found, onProgress);
  return { lists: [...found, ...byCloud(lists)], unread, files: paths.length };
}

import { parseJson } from "../files/json.js";
import { readBytesIfPresent } from "../files/read.js";
import { decode } from "../files/text.js";
import { replaceFile } from "../files/write.js";
import { formatSnapshot } from "./format.js";
import type { Snapshot } from "./format.js";
import { parseSnapshot } from "./parse.js";

/** Undefined if the file is absent or empty. */
export async function readSnapshot(path: string): Promise<Snapshot | undefined> {
  const bytes = await readBytesIfPresent(path);
  return bytes?.length ? parseSnapshot(parseJson(await decode(bytes, path))) : undefined;
}

/** Leaves the file alone if every list is the very one that it held. Says whether it wrote. */
export async function updateSnapshot(path: string, before: Snapshot, lists: Snapshot): Promise<boolean> {
  if ([...lists].every(([name, list]) => before.get(name) === list)) return false;
  await replaceFile(path, formatSnapshot(new Map([...before, ...lists])));
  return true;
}

import { DiscoError } from "../errors.js";
import { isRecord } from "../files/document.js";
import type { Provider } from "../matrix/provider.js";
import { jsonPieces } from "./json.js";
import { isSignificant, LINE_END } from "./lines.js";
import type { Chunks } from "./lines.js";
import { Tally } from "./tally.js";
import type { Cloud, Inventory } from "./tally.js";
import { hasId, readIds, readTable, readYaml } from "./text.js";

export interface InventoryFile {
  /** For messages. */
  name: string;
  /** The first of the text, to tell the format by. */
  start: string;
  /** All of the text. */
  chunks: Chunks;
}

/** Counts a saved inventory's resources by type. Undefined if the file turns out to be something else. */
export async function readInventory(
  { name, start, chunks }: InventoryFile,
  providers: readonly Provider[],
): Promise<Inventory | undefined> {
  const clouds: Cloud[] = [];
  for (const { name: provider, against } of providers) {
    if (against) clouds.push({ ...(await against.load()).inventory, provider });
  }
  const tally = new Tally(name, clouds);
  const firstLine = start.split(LINE_END).find(isSignificant) ?? "";
  try {
    if (/^\s*[[{]/.test(firstLine)) await readJson(chunks, tally);
    else if (/^(---|(- )?\w+:(\s|$))/.test(firstLine)) await readYaml(chunks, tally);
    else if (hasId(firstLine, tally)) await readIds(chunks, tally);
    else await readTable(start, chunks, tally);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The parser's own message would quote the file.
    if (tally.hasStarted) throw tally.error("this inventory is damaged or was cut short, so it is not complete");
    return undefined;
  }
  return tally.finish();
}

/** One that is incomplete or damaged is an inventory all the same. */
export async function isInventory(file: InventoryFile, providers: readonly Provider[]): Promise<boolean> {
  try {
    return (await readInventory(file, providers)) !== undefined;
  } catch (error) {
    if (error instanceof DiscoError) return true;
    throw error;
  }
}

async function readJson(chunks: Chunks, tally: Tally): Promise<void> {
  for await (const piece of jsonPieces(chunks, (field) => tally.holdsRecords(field))) {
    if ("records" in piece) {
      if (!piece.records.every((record) => tally.add(record, piece.isInAnswer))) return;
    } else if (!piece.hadRecords) {
      if (!tally.add(piece.object)) return;
    } else if (isRecord(piece.object)) tally.endPage(piece.object);
  }
}

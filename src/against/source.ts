import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { readTypes } from "../declared/read.js";
import type { ReadContext } from "../declared/context.js";
import type { Manifest } from "../declared/types.js";
import { DiscoError } from "../errors.js";
import { isPage } from "../files/paths.js";
import { displayName, STDIN } from "../files/stdin.js";
import { decode } from "../files/text.js";
import { START_LENGTH } from "../inventory/detect.js";
import { readInventory } from "../inventory/read.js";
import type { Inventory } from "../inventory/tally.js";
import { terraformInventory } from "../inventory/terraform.js";
import { listPath } from "../lists/formats/folder.js";
import { all } from "../matrix/registry.js";
import { nearest } from "../text/nearest.js";
import { memoize } from "../text/order.js";

/** What one argument of `--against` holds. */
export type Contents = { lists: Manifest[] } | { inventory: Inventory };

/** A larger file is read in pieces, since an inventory can be larger than the longest string. */
const LARGE_FILE = 16 << 20;

export function listOfNames(provider: string, names: readonly string[], source: string): Manifest {
  const types = names.map((discoType) => ({ service: "", discoType, where: () => source }));
  return { provider, types, aliases: new Map(), ignore: [] };
}

export async function bundledList(name: string): Promise<Contents | undefined> {
  for (const provider of all()) {
    const load = Object.entries(provider.against?.lists ?? {}).find(([listName]) => listName === name)?.[1];
    if (load) return { lists: [listOfNames(provider.name, await load(), name)] };
  }
  return undefined;
}

/** Reads an inventory, a folder or glob of them, or anything that `--types` reads. */
export async function readSource(path: string, context: ReadContext): Promise<Contents> {
  const listed = path === STDIN ? undefined : await listPath(path, context.tree);
  if (!listed && path !== STDIN && !context.tree.kindOf(path)) throw noSuchList(path);

  // Standard input and a pipe can be read only once, and the list reader may need the same bytes.
  const cached = { ...context, tree: { ...context.tree, read: memoize((file: string) => context.tree.read(file)) } };
  const [first, ...others] = listed?.paths ?? [path];
  const inventory = first === undefined ? undefined : await inventoryIn(first, cached);
  if (!inventory) return { lists: await readTypes(path, cached) };

  for (const other of others) {
    const more = await inventoryIn(other, context);
    if (!more) throw new DiscoError(`${other} is no inventory, but ${first} is`, "Narrow the glob to the inventories.");
    inventory.push(...more);
  }
  return { inventory };
}

function noSuchList(path: string): DiscoError {
  const bundled = all().flatMap(({ against }) => Object.keys(against?.lists ?? {}));
  const [meant] = nearest(path, bundled, 1, 3);
  const hint = meant ? `Did you mean ${meant}?` : `Check the path, or name a bundled list: ${bundled.join(", ")}.`;
  return new DiscoError(`cannot read ${path}: there is no such file`, hint);
}

async function inventoryIn(path: string, { tree, files, notify }: ReadContext): Promise<Inventory | undefined> {
  if (isPage(path)) return undefined;
  files.push(path);
  const name = displayName(path);
  const size = (await stat(path).catch(() => undefined))?.size ?? 0;
  if (size > LARGE_FILE) {
    const streamed = await streamInventory(path);
    if (streamed) return streamed;
  }
  const { text } = await decode(await tree.read(path), name);
  const start = text.slice(0, START_LENGTH);
  const inventory =
    terraformInventory({ name, text }, notify) ?? (await readInventory({ name, start, chunks: [text] }, all()));
  const hasFields = /\w"?:\s/.test(start);
  if (!inventory && hasFields && all().some(({ against }) => against?.inventoryPattern.test(start)))
    notify(
      `${name} is read as a list of types. If it is an inventory, save it again as plain JSON to count its resources`,
    );
  return inventory;
}

async function streamInventory(path: string): Promise<Inventory | undefined> {
  let start = "";
  for await (const chunk of textOf(path, START_LENGTH)) start += chunk;
  return readInventory({ name: path, start, chunks: textOf(path) }, all());
}

async function* textOf(path: string, end = Infinity): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const bytes of createReadStream(path, { end, highWaterMark: 1 << 20 }) as AsyncIterable<Buffer>) {
    // Windows PowerShell's `>` writes UTF-16.
    decoder ??= new TextDecoder(bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : "utf-8");
    yield decoder.decode(bytes, { stream: true });
  }
}

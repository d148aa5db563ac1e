import { DiscoError } from "../errors.js";
import { isPage } from "../files/paths.js";
import type { TextFile } from "../files/text.js";
import { all } from "../matrix/registry.js";
import { shellWord } from "../text/shell.js";

/** How much of a file decides what kind it is. */
export const START_LENGTH = 1 << 16;

/** An inventory lacks every type that the account does not use, so it would pass for drift or for poor coverage. */
export async function refuseInventory({ name, text }: TextFile, path: string): Promise<void> {
  const start = text.slice(0, START_LENGTH);
  // A quick look first, so that an ordinary list loads none of the inventory readers.
  const providers = all().filter(({ against }) => against?.inventoryPattern.test(start));
  // A page of docs may well show an ARN near its top.
  if (providers.length === 0 || isPage(name)) return;
  const { isInventory } = await import("./read.js");
  if (await isInventory({ name, start, chunks: [text] }, providers)) {
    throw new DiscoError(
      `${name} is an inventory of an account's resources, not a list of types`,
      `To see how many of them you cover, run \`disco coverage --against ${shellWord(path)}\`.`,
    );
  }
}

import { join } from "node:path";
import { DiscoError } from "../errors.js";
import { withoutReport } from "../files/markers.js";
import type { TextFile } from "../files/text.js";
import type { Listed } from "../lists/formats/folder.js";
import { outlineText } from "../lists/formats/index.js";
import type { TextFormat } from "../lists/formats/index.js";
import { cloudOf } from "../lists/names.js";
import type { Entry } from "../lists/outline.js";
import type { Candidate } from "../lists/pick/candidate.js";
import { pickNames } from "../lists/pick/index.js";
import type { Picked } from "../lists/pick/index.js";
import { formatCount } from "../text/phrases.js";
import type { Reading } from "./reading.js";
import type { Manifest, PlacedAlias } from "./types.js";

const MOST_NAMES = 250_000;

export function refuseTooMany(count: number, source: string): void {
  if (count <= MOST_NAMES) return;
  const cause = `${formatCount(count)} names are past the limit of ${formatCount(MOST_NAMES)}`;
  throw new DiscoError(`${source}: ${cause}`, "Pass each type once, and not each resource.");
}

export function listFromOutline(outline: Entry[], source: string, reading: Reading): Manifest {
  return listOf(pickNames(outline, source, reading), source, reading);
}

export function listFromFiles({ folder, paths, outline }: Listed, source: string, reading: Reading): Manifest {
  for (const path of [folder, ...paths]) reading.files.push(path);
  return listOf(pickNames(outline, source, reading), source, reading, ({ path = "" }) => join(folder, path));
}

/** A report that disco wrote into a page is no part of the page's own list. It is read only where there is no other. */
export async function listFromText(file: TextFile, format: TextFormat, reading: Reading): Promise<Manifest> {
  const text = withoutReport(file.text);
  const picked = pickNames(await outlineText({ ...file, text }, format), file.name, reading);
  if (picked.hasList || text === file.text) return listOf(picked, file.name, reading);
  const whole = pickNames(await outlineText(file, format), file.name, reading);
  return listOf(
    picked.names.length > 0 && !picked.names.every(({ strength }) => strength === "plain") ? picked : whole,
    file.name,
    reading,
  );
}

function listOf(
  { names, leftOut, account }: Picked,
  source: string,
  { notify }: Reading,
  placeOf = ({ line }: Candidate): string => [source, line()].filter(Boolean).join(":"),
): Manifest {
  if (names.length === 0) {
    throw new DiscoError(
      `${source}: no type names found in it${leftOut && `; left out: ${leftOut}`}`,
      "Check the file, or point to its names with --column and --section: an empty list would make an empty matrix look true.",
    );
  }
  refuseTooMany(names.length, source);
  if (account) notify(`${source}: ${account}`);

  const aliases = new Map<string, PlacedAlias>();
  // Headings place names only where they tell clouds apart: one cloud in a title may be the project's own name.
  const clouds = new Set(names.map(({ name, context }) => cloudOf(name) ?? context.cloud).filter(Boolean));
  const types = names.map((picked) => {
    const { name, keys, context } = picked;
    const where = (): string => placeOf(picked);
    if (keys) {
      const alias = aliases.get(name) ?? { keys: [], where };
      aliases.set(name, alias);
      alias.keys.push(...keys);
    }
    const cloud = cloudOf(keys?.[0] ?? "") ?? (clouds.size > 1 ? context.cloud : undefined);
    return { service: "", discoType: name, where, ...(cloud && { cloud }) };
  });
  return { types, aliases, ignore: [], isList: true };
}

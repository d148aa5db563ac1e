import { isDeepStrictEqual } from "node:util";
import { DiscoError } from "../../errors.js";
import { parseJson } from "../json.js";
import { decode } from "../text.js";
import { parseYaml } from "../yaml.js";
import { jsonSplices } from "./json.js";
import { planOf } from "./plan.js";
import type { Edit } from "./plan.js";
import { sourceOf } from "./source.js";
import { yamlSplices } from "./yaml.js";

const SYNTAXES = {
  json: { parse: parseJson, splices: jsonSplices },
  yaml: { parse: parseYaml, splices: yamlSplices },
};

export interface EditedFile {
  name: string;
  bytes: Buffer;
  syntax: keyof typeof SYNTAXES;
}

/** Gives the file's bytes with the edits made, and all its other bytes as they were. Where it cannot, it throws. */
export async function withEdits(file: EditedFile, edits: readonly Edit[]): Promise<Buffer> {
  let { bytes } = file;
  for (const edit of edits) bytes = await withEdit({ ...file, bytes }, edit);
  return bytes;
}

async function withEdit({ name, bytes, syntax }: EditedFile, edit: Edit): Promise<Buffer> {
  const { parse, splices } = SYNTAXES[syntax];
  const file = await decode(bytes, name);
  const document = parse(file);
  const plan = planOf(document.value, edit);
  if (!plan) return bytes;

  // An edit counts only if the reader then finds what was meant, there and everywhere else in the file.
  const isSound = (edited: Buffer): Promise<boolean> =>
    decode(edited, name)
      .then((text) => isDeepStrictEqual(comparable(parse(text).value), comparable(plan.expected)))
      .catch(() => false);
  const source = sourceOf(bytes, file.text);
  for (const way of splices(source.text, plan)) {
    const edited = source.spliced(way);
    if (await isSound(edited)) return edited;
  }
  throw new DiscoError(
    `${name}:${document.lineOf(edit.at) ?? 1}: cannot change ${edit.at.join(".")} and leave the rest of the file as it is`,
    "Nothing was written. Write it out as a plain map or list that no YAML anchor shares, and run again.",
  );
}

/** Plain data, in which an empty list is null: a block list that loses its last item reads as that. */
function comparable(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (_, own: unknown) => (Array.isArray(own) && own.length === 0 ? null : own)));
}

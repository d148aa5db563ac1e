import { isDeepStrictEqual } from "node:util";
import { DiscoError } from "../../errors.js";
import { parseJson } from "../json.js";
import { decode } from "../text.js";
import { parseYaml } from "../yaml.js";
import { jsonSplices } from "./json.js";
import { planOf } from "./plan.js";
import type { Edit } from "./plan.js";
import { encodedText } from "./encoding.js";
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

/** Applies the edits and keeps every other byte, comments and layout included. Throws if that is impossible. */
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

  // Parse the result again, to be sure that the edit changed the intended value and nothing else.
  const readsAsExpected = (edited: Buffer): Promise<boolean> =>
    decode(edited, name)
      .then((text) => isDeepStrictEqual(comparable(parse(text).value), comparable(plan.expected)))
      .catch(() => false);
  const encoded = encodedText(bytes, file.text);
  for (const candidate of splices(encoded.text, plan)) {
    const edited = encoded.spliced(candidate);
    if (await readsAsExpected(edited)) return edited;
  }
  throw new DiscoError(
    `${name}:${document.lineOf(edit.at) ?? 1}: cannot change ${edit.at.join(".")} and leave the rest of the file as it is`,
    "Nothing was written. Write it out as a plain map or list that no YAML anchor shares, and run again.",
  );
}

/** Treats an empty list as null, which is how a YAML block list reads once its last item is gone. */
function comparable(value: unknown): unknown {
  return JSON.parse(
    JSON.stringify(value, (_, item: unknown) => (Array.isArray(item) && item.length === 0 ? null : item)),
  );
}

import { z } from "zod";
import { DiscoError } from "../../src/errors.js";
import { isRecord } from "../../src/files/document.js";
import { savedAnswer } from "../../src/matrix/saved.js";
import type { SavedContent, SavedList } from "../../src/matrix/saved.js";
import { namespacesSchema, providersPageSchema, typesOf } from "./arm.js";
import { typesInIndex } from "./bicep.js";
import { upstreamType } from "./keys.js";

const NAMESPACE = /^[A-Za-z\d]+(\.[A-Za-z][\w-]*)+$/;
const TYPE_PATH = /^[a-z][\w-]*(\/[\w.-]+)*$/i;
const PROVIDER_ID = /^(\/subscriptions\/[^/\t]+)?\/providers\/[^/\t]+\t/im;

const pagesSchema = z.array(providersPageSchema).min(1);
const typeListSchema = z.array(z.string());

/** The output of `az provider list` or `show`, ARM's own pages as `az rest` saves them, or the Bicep index. */
export function readSaved(content: SavedContent): SavedList | undefined {
  if ("zip" in content) return undefined;
  if ("text" in content) return fromTsv(content.text);

  const indexed = content.documents.length === 1 ? typesInIndex(content.documents[0]) : undefined;
  if (indexed) return { source: "public", origin: "Bicep type index", types: indexed };

  const items = content.documents.flat();
  const pages = pagesSchema.safeParse(items).data;
  if (pages?.at(-1)?.nextLink) {
    throw new DiscoError("it ends with a nextLink, so it is only part of the list", "Save `az provider list` instead.");
  }
  const types = typesOf(pages?.flatMap(({ value }) => value) ?? namespacesSchema.safeParse(items).data ?? []);
  return types.length > 0 ? savedAnswer(types) : answerOf(items.map(keysInQueried));
}

function answerOf(keysByItem: (string[] | undefined)[]): SavedList | undefined {
  const keys = keysByItem.flatMap((itemKeys) => itemKeys ?? []);
  return keys.length > 0 && !keysByItem.includes(undefined) ? savedAnswer(keys.map(upstreamType)) : undefined;
}

/** What a `--query` leaves of a namespace: its name and a list of its types, under any field names or none. */
function keysInQueried(item: unknown): string[] | undefined {
  const values: unknown[] = Array.isArray(item) ? item : isRecord(item) ? Object.values(item) : [];
  const namespace = values.find((value) => typeof value === "string" && NAMESPACE.test(value));
  const [types, ...others] = values.filter(Array.isArray).map((list) => typeListSchema.safeParse(list).data);
  if (typeof namespace !== "string" || !types?.every((type) => TYPE_PATH.test(type)) || others.length > 0)
    return undefined;
  return types.map((type) => `${namespace}/${type}`);
}

/** A namespace, a tab, and its type or types. */
function fromTsv(text: string): SavedList | undefined {
  const rows = text
    .split("\n")
    .filter((line) => line.trim() && !line.startsWith("#"))
    .map((line) => line.trim().split(/[\t,] */));
  const hasOnlyCounts =
    rows.length > 0 && rows.every(([first = "", ...rest]) => NAMESPACE.test(first) && /^\d+$/.test(rest.join()));
  if (hasOnlyCounts || PROVIDER_ID.test(text)) {
    throw new DiscoError(
      "az's tsv has only the number of each namespace's types, and not their names",
      "Save `az provider list -o json` instead.",
    );
  }
  return answerOf(rows.map(([namespace, ...types]) => keysInQueried([namespace, types])));
}

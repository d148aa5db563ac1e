import { cloudCalled, cloudIn, cloudOf, isCloudName } from "../names.js";
import { valueOf } from "../outline.js";
import type { Entry } from "../outline.js";
import type { Marked } from "./marked.js";
import type { Judgement } from "./types.js";

const MOST_FIELDS = 20;

/** The cloud that a heading or a key speaks of, or that a group's own `provider` field names. */
export function cloudOfTitle({ text, below }: Entry): string | undefined {
  const field = below.slice(0, MOST_FIELDS).find((key) => key.kind === "key" && /^(provider|cloud)$/i.test(key.text));
  return cloudIn((field && valueOf(field)) ?? (isCloudName(text) ? "" : text));
}

/** By the name's form or its key's, or else by a cell in its row, its column's title or the nearest title above. */
export function cloudOfName(
  name: string,
  { item, fields }: Marked,
  ofTitle: typeof cloudOfTitle,
): Pick<Judgement, "cloud" | "cloudField"> {
  const byForm = cloudOf(name) ?? cloudOf(item.keys?.[0] ?? "");
  if (byForm) return { cloud: byForm };
  const cloudField = fields.find(({ kind, text }) => kind === "cell" && cloudCalled(text.toLowerCase()));
  if (cloudField) return { cloud: cloudCalled(cloudField.text.toLowerCase()), cloudField };
  return { cloud: cloudIn(item.column?.title ?? "") ?? item.above.map(ofTitle).find(Boolean) };
}

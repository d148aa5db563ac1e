import type { UpstreamType } from "../../src/matrix/types.js";
import { capitalize, kebabToPascal, singular } from "../../src/text/words.js";

/** `gcp:compute:url-map` gives `compute.googleapis.com/UrlMap`. */
export function algorithmicKey(discoType: string): string {
  const [, api, name] = /^gcp:([^:/]+):([^:/]+)$/i.exec(discoType) ?? [];
  return api && name ? `${api}.googleapis.com/${kebabToPascal(name)}` : "";
}

export function serviceOf(key: string): string {
  return /^([\w.-]+)\.googleapis\.com\/./i.exec(key)?.[1]?.toLowerCase() ?? "";
}

export const READ_METHODS = ["get", "list", "aggregatedList"];

/** A collection that can be read is a type, named by its singular. */
export function collectionType(api: string, collection: string, methods: readonly string[]): UpstreamType | undefined {
  if (!READ_METHODS.some((method) => methods.includes(method))) return undefined;
  const name = collection.replace(/[A-Z]?[a-z]+$/, (lastWord) => {
    const word = singular(lastWord.toLowerCase());
    return /^[A-Z]/.test(lastWord) ? capitalize(word) : word;
  });
  return { key: `${api}.googleapis.com/${capitalize(name)}`, service: api.toLowerCase() };
}

import { isPage } from "../../files/paths.js";

const DATA = /\.(json[cl]?|ndjson|ya?ml)$/i;
const PLAIN = /(^|\/)[^./]+$|\.(txt|list|lst|[ct]sv)$/i;
const ASSET =
  /\.(svg|png|jpe?g|gif|ico|webp|pdf|drawio|[ot]tf|woff2?|eot|zip|t?gz|jar|exe|dll|so|bin|wasm|pyc|mp4|xlsx|docx|pptx|map|min\.js|s?css|har|snap|golden|sum|log|license)$/i;

export type FileKind = "page" | "data" | "plain" | "code" | "asset";

/** Whatever is of no other kind counts as code, so that no language needs naming. */
export function kindOf(path: string): FileKind {
  if (ASSET.test(path)) return "asset";
  if (isPage(path)) return "page";
  if (DATA.test(path)) return "data";
  return PLAIN.test(path) ? "plain" : "code";
}

/** With its dot, or empty. */
export function extensionOf(path: string): string {
  return /(\.html)?\.\w+$/.exec(path)?.[0] ?? "";
}

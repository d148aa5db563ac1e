import type { FetchOptions } from "../matrix/provider.js";
import { UpstreamError } from "./errors.js";
import { retrying } from "./retry.js";

export interface Page<Item> {
  items: Item[];
  next?: string | null;
}

/** Reads every page, each with its own retries. A page may be empty and still have a token for the next. */
export async function allPages<Item>(
  options: FetchOptions,
  readPage: (token: string | undefined) => Promise<Page<Item>>,
): Promise<Item[]> {
  const pages: Item[][] = [];
  const seen = new Set<string>();
  let token: string | undefined;
  for (;;) {
    const { items, next } = await retrying(options, () => readPage(token));
    pages.push(items);
    if (!next) return pages.flat();
    if (seen.has(next)) throw new UpstreamError("final", "the registry repeated a page token, so its pages would loop");
    seen.add(next);
    token = next;
  }
}

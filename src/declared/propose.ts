import { withoutReport } from "../files/markers.js";
import { readText } from "../files/text.js";
import { disk } from "../files/tree.js";
import { detectFormat, refuseUnread } from "../lists/formats/detect.js";
import { outlineOf, refuseTooLong } from "../lists/formats/index.js";
import { loadKeyTest } from "../lists/guess/evidence.js";
import { guessEveryList } from "../lists/guess/proposals.js";
import { layOutForGuess } from "../lists/read.js";
import { writtenFields } from "./selector-fields.js";
import type { WrittenEntry } from "./selector-fields.js";

export interface ListProposal {
  /** Exact entries for a manifest, which together give the names. */
  entries: WrittenEntry[];
  /** The cloud that its titles give it, where they tell several apart. */
  cloud?: string;
  names: string[];
  /** The headings above all of it, and its column's title. */
  titles: string[];
  /** One of those says that these are what the project supports. */
  isCalledSupported: boolean;
  /** The reason of the rule that found it. */
  why: string;
}

/** Every column, list, set of keys and set of headings in a file that may be its types, best first. */
export async function proposeLists(path: string): Promise<ListProposal[]> {
  refuseUnread(path);
  const file = await readText(path, disk);
  const format = detectFormat(file);
  refuseTooLong(file, format);
  const layout = layOutForGuess(await outlineOf({ ...file, text: withoutReport(file.text) }, format), {});
  const hasKey = await loadKeyTest(file.text);
  return guessEveryList(layout, hasKey).map(({ selectors, ...rest }) => ({
    ...rest,
    entries: selectors.map((selector) => ({ file: path, ...writtenFields(selector), exact: true })),
  }));
}

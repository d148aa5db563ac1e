import { fileAndLine } from "../text/phrases.js";

/** Where something was written. The line comes from a function, since it can be costly to find. */
export interface Placed {
  /** As `file:line`, for messages. */
  where: () => string;
  /** Undefined for what is built in. */
  file?: string;
  line?: () => number | undefined;
}

export function placedAt(file: string, line: () => number | undefined): Required<Placed> {
  return { file, line, where: () => fileAndLine(file, line()) };
}

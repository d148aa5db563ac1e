import { isInteractive } from "./output.js";

/** Whether a person is there to answer a prompt. */
export function canAsk(): boolean {
  return isInteractive("stdout") && process.stdin.isTTY;
}

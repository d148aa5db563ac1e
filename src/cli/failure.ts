import { DiscoError, firstLineOf } from "../errors.js";
import { maskSecrets } from "../net/secrets.js";

/** The cause and the next step, with no stack trace and no secret. */
export function failureLines(error: unknown): string[] {
  const known =
    error instanceof DiscoError
      ? error
      : new DiscoError(firstLineOf(error), "This is a fault in disco or in a plugin; please report it.");
  return [
    ...maskSecrets(known.message)
      .split("\n")
      .map((line) => `error: ${line}`),
    ...known.hint.split("\n").map((line) => `hint: ${line}`),
  ];
}

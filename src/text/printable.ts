// Control characters, line separators, and the marks that reorder text on screen.
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\u0000-\u001f\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/;
const EVERY_UNPRINTABLE = new RegExp(UNPRINTABLE, "g");

/** Valid between double quotes, in JSON and in YAML. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Escapes the characters that a terminal would act on and not show. The escapes are valid in a JSON string too. */
export function printable(text: string): string {
  // Nearly all text is clean, and a test costs far less than a replacement that finds nothing.
  return UNPRINTABLE.test(text) ? text.replace(EVERY_UNPRINTABLE, unicodeEscape) : text;
}

/** For text that may start a line: CI runners obey a line such as `::error::` or `##[error]` in a log. */
export function inert(text: string): string {
  return printable(text)
    .replace(/^(\s*):(?=:)/, "$1\\u003a")
    .replace(/#(?=#(vso)?\[)/g, "\\u0023");
}

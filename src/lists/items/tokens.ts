import { SYMBOL, symbolMark } from "../marks.js";
import { bareWord, isCloudName } from "../names.js";

export interface Token {
  text: string;
  /** Without quotes, punctuation and footnote marks. Empty for a symbol. */
  word: string;
  isCloudName: boolean;
  isStruck: boolean;
}

/** `aws_a/aws_b` is two names, and `s3/bucket` one. */
function partedAtSlashes(word: string): string {
  const names = word.split("/");
  return word.includes("_") && names.every(isCloudName) ? names.join(" / ") : word;
}

export function tokensOf(text: string): Token[] {
  const spaced = text
    .split(" ")
    .map(partedAtSlashes)
    .join(" ")
    .replace(/\[ \]/g, "[]")
    .replace(SYMBOL, " $& ")
    .replace(/~~|(?<=\w)#|[•→]|-+>|=>/g, " $& ");
  let isStruck = false;
  return spaced.split(/ +|(?<=[,;])/).flatMap((piece) => {
    if (piece === "~~") isStruck = !isStruck;
    if (piece === "~~" || piece === "") return [];
    const word = symbolMark(piece) ? "" : bareWord(piece.replace(/^\p{So}+|\p{So}{1,4}$/gu, ""));
    return { text: piece, word, isCloudName: isCloudName(word), isStruck };
  });
}

/** Punctuation, a symbol, or the number of a list item or a footnote. */
export function isDecoration({ text, word }: Token): boolean {
  return word === "" || /^([^\p{L}\d]+|\(?\d+[.):]?|\[\d+\])$/u.test(text);
}

export function isJoiner({ text }: Token): boolean {
  return /^(and|or|[&/|+,;·•]|-+>|=+>?|[→⇒])$/.test(text);
}

export function symbolsIn(tokens: readonly Token[]): string[] {
  return tokens.map(({ text }) => text).filter(symbolMark);
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join(" ");
}

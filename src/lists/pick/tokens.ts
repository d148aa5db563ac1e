import { bareWord, isCloudName } from "../names.js";
import { SYMBOL, symbolMark } from "./marks.js";

export interface Token {
  text: string;
  word: string;
  isCloud: boolean;
  isStruck: boolean;
}

export const DECORATION = /^([^\p{L}\d]+|\(?\d+[.):]?|\[\d+\])$/u;
export const JOINER = /^(and|or|[&/|+,;·•]|-+>|=+>?|[→⇒])$/;

export function tokensOf(text: string): Token[] {
  const spaced = text
    .replace(/\[ \]/g, "[]")
    .replace(SYMBOL, " $& ")
    .replace(/~~|(?<=\w)#|[•→]|-+>|=>/g, " $& ");
  let isStruck = false;
  return spaced.split(/ +|(?<=[,;])/).flatMap((piece) => {
    if (piece === "~~") isStruck = !isStruck;
    if (piece === "~~" || piece === "") return [];
    const word = symbolMark(piece) ? "" : bareWord(piece.replace(/^\p{So}+|\p{So}{1,4}$/gu, ""));
    return { text: piece, word, isCloud: isCloudName(word), isStruck };
  });
}

export function tickOf(tokens: Token[]): boolean | undefined {
  const marks = tokens.flatMap(({ text }) => symbolMark(text) ?? []);
  return marks.length > 0 ? marks[0] !== "no" : undefined;
}

export const textOf = (tokens: Token[]): string => tokens.map(({ text }) => text).join(" ");

export function partedAtSlashes(word: string): string {
  const parts = word.split("/");
  return parts.every(isCloudName) ? parts.join(" / ") : word;
}

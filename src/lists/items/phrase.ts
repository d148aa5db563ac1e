import { markOf, symbolMark } from "../marks.js";
import { cloudOf, isCloudName, isCompound, isKey, isWord } from "../names.js";
import { isDecoration, isJoiner, symbolsIn, textOf, tokensOf } from "./tokens.js";
import type { Token } from "./tokens.js";

/** A name, with what is written beside it. */
export interface Written {
  name: string;
  isStruck?: boolean;
  /** Its symbols, and the words after it. */
  remarks?: string[];
  /** The keys after it, as in `store -> AWS::S3::Bucket`. */
  keys?: string[];
}

/** One line, bullet or cell, taken apart. */
export interface Phrase {
  /** The names that it starts with. */
  leading: Written[];
  /** No words follow the leading names. */
  isBare: boolean;
  /** Cloud names that come after other words, and those words: "Buckets: aws_a, aws_b". */
  later?: { names: Written[]; label: string; isBare: boolean; isLabelled: boolean };
  /** Every cloud name in it. */
  mentioned: string[];
}

const LONGEST_ASIDE = 8;

/** The few words in brackets that start at a token, if there are any. */
function asideAt(tokens: Token[], at: number): Token[] {
  if (!tokens[at]?.text.startsWith("(") || tokens[at].isCloudName) return [];
  const near = tokens.slice(at, at + LONGEST_ASIDE);
  return near.slice(0, near.findIndex(({ text }) => text.includes(")")) + 1);
}

function remarkOf(tokens: Token[]): string {
  return textOf(tokens)
    .replace(/^[-–—:;,#/=|* ]+|[,;]$/g, "")
    .replace(/^[([] ?([^()[\]]+?) ?[)\]]$/, "$1");
}

/** The run of names at the start, and the tokens after it. If symbols came first, each goes with the next name. */
function runOf(tokens: Token[], isName: (token: Token) => boolean, symbols: string[]): [Written[], Token[]] {
  const names: Required<Omit<Written, "keys">>[] = [];
  let [at, before] = [0, symbols];
  for (let token; (token = tokens[at]); at += 1) {
    const [last, aside] = [names.at(-1), asideAt(tokens, at)];
    if (last && aside.length > 0) {
      last.remarks.push(remarkOf(aside));
      at += aside.length - 1;
    } else if (isName(token)) names.push({ name: token.word, isStruck: token.isStruck, remarks: [...before] });
    else if (symbolMark(token.text)) {
      if (symbols.length > 0 && tokens[at + 1]?.isCloudName) before = [token.text];
      else last?.remarks.push(token.text);
    } else if (!isJoiner(token)) break;
  }
  return [names, tokens.slice(at)];
}

/** One name and then only keys of its cloud: the keys are its alias. */
function withKeys(names: Written[], after: Token[]): Written[] | undefined {
  const [first, ...others] = names;
  if (!first || isKey(first.name)) return undefined;
  const following = after.filter((token) => !isDecoration(token)).map(({ word }) => word);
  const keys = others.length > 0 ? others.map(({ name }) => name) : following;
  const cloud = cloudOf(first.name) ?? cloudOf(keys[0] ?? "");
  if (keys.length === 0 || !keys.every((key) => isKey(key) && cloudOf(key) === cloud)) return undefined;
  return [{ ...first, remarks: names.flatMap(({ remarks = [] }) => remarks), keys }];
}

function withRemark(names: Written[], after: Token[]): Written[] {
  // A symbol at the very end speaks of the name, unless it is one of several or has a label: "tags: ❌".
  const symbols = symbolsIn(after);
  const isClosing = symbols.length === 1 && symbols[0] === after.at(-1)?.text && !after.at(-2)?.text.endsWith(":");
  const remarks = (isClosing ? symbols : [remarkOf(after)]).filter(Boolean);
  return (withKeys(names, after) ?? names).map((written) => ({
    ...written,
    remarks: [...(written.remarks ?? []), ...remarks],
  }));
}

/** Which tokens continue the names that a text starts with. */
function leadingTest([first, ...rest]: [Token, ...Token[]]): (token: Token) => boolean {
  const words = [first, ...rest].filter((token) => token.word !== "" && !isJoiner(token));
  const hasCommas = words.every(
    ({ text, word }, at) => isWord(word) && (at === words.length - 1 || text.endsWith(",")),
  );
  const isList = !first.text.endsWith(":") && (hasCommas || words.every(({ word }) => isCompound(word)));
  return (token) => {
    if (token === first) return isWord(token.word);
    const isListed = isList && isWord(token.word) && !isJoiner(token);
    // After a cloud name, `random_id` is one more name and `read-only` is a remark.
    if (first.isCloudName) return token.isCloudName || (isListed && token.word.includes("_"));
    return isListed && (isCompound(token.word) || markOf(token.word) === undefined);
  };
}

function laterNames(tokens: Token[], symbols: string[]): Phrase["later"] {
  const start = tokens.findIndex((token) => token.isCloudName);
  if (start <= 0) return undefined;
  const before = tokens.slice(0, start);
  const [names, after] = runOf(tokens.slice(start), (token) => token.isCloudName, [...symbols, ...symbolsIn(before)]);
  // "Keys (aws_a) and aliases (aws_b)": more names, each with a label of its own.
  const further = after
    .filter((token, at) => token.isCloudName && (token.text.startsWith("(") || after[at - 1]?.text.endsWith(":")))
    .map(({ word, isStruck }) => ({ name: word, isStruck, remarks: symbols }));
  const label = textOf(before);
  const isSetOff = /[:–—-]$/.test(label) && (!after[0] || isDecoration(after[0]) || further.length > 0);
  const isBracketed = tokens[start]?.text.startsWith("(") === true;
  return {
    names: [...withRemark(names, after), ...further],
    label: label.replace(/ ?[:–—-]$/, ""),
    isBare: after.every(isDecoration),
    isLabelled:
      (before.length <= 5 && !label.includes(". ") && (isSetOff || isBracketed)) || (isBracketed && after.length === 0),
  };
}

export function readPhrase(text: string): Phrase {
  // Most cells are one word, and need no tokens.
  if (/^\w[\w.:-]*\w$/.test(text))
    return { leading: isWord(text) ? [{ name: text }] : [], isBare: true, mentioned: isCloudName(text) ? [text] : [] };

  const all = tokensOf(text);
  const start = all.findIndex((token) => !isDecoration(token));
  const [first, ...rest] = start < 0 ? [] : all.slice(start);
  if (!first) return { leading: [], isBare: true, mentioned: [] };
  const tokens: [Token, ...Token[]] = [first, ...rest];
  const symbols = symbolsIn(all.slice(0, start));
  const [leading, after] = runOf(tokens, leadingTest(tokens), symbols);
  return {
    leading: withRemark(leading, after),
    isBare: after.every(isDecoration),
    later: laterNames(tokens, symbols),
    mentioned: tokens.filter((token) => token.isCloudName).map(({ word }) => word),
  };
}

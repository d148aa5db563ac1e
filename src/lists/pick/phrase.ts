import { cloudOf, isCloudName, isCompound, isKey, isWord } from "../names.js";
import { isMark, isNo, saysUnsupported, symbolMark } from "./marks.js";
import { DECORATION, JOINER, partedAtSlashes, textOf, tickOf, tokensOf } from "./tokens.js";
import type { Token } from "./tokens.js";

/** A name as it was written, with the marks that go with it. */
export interface Named {
  name: string;
  isSupported?: boolean;
  /** The keys that stand beside it. */
  keys?: string[];
}

export interface Phrase {
  /** The names that the text starts with. Names of no cloud come one at a time, unless the text is a list of them. */
  leading: Named[];
  /** The names that follow a label or other words, as in "Buckets: a, b". */
  later: Named[];
  /** Every cloud name in it. */
  mentioned: string[];
  /** The words before `later`. */
  label: string;
  /** Nothing follows its names but marks. */
  isBare: boolean;
  /** The mark that it starts with. */
  isTicked?: boolean;
}

/** The run of names at the start, and the tokens after it. A mark goes with the name after it, or else before it. */
function runOf(tokens: Token[], isName: (token: Token) => boolean, tick?: boolean): [Named[], Token[]] {
  const names: Named[] = [];
  let [end, pending] = [0, tick];
  for (let at = 0; at < tokens.length; at += 1) {
    const token = tokens[at] as Token;
    const [last, mark] = [names.at(-1), tickOf([token])];
    const aside = token.text.startsWith("(") && !token.isCloud ? asideAt(tokens, at) : [];
    if (isName(token) && aside.length === 0) {
      names.push({ name: token.word, isSupported: token.isStruck ? false : pending });
      end = at + 1;
    } else if (last && aside.length > 0) {
      if (isNo(textOf(aside).replace(/^\( ?/, ""))) last.isSupported = false;
      at += aside.length - 1;
    } else if (mark !== undefined) {
      if (tick !== undefined && tokens[at + 1]?.isCloud) pending = mark;
      else if (last) last.isSupported ??= mark;
    } else if (!JOINER.test(token.text)) break;
  }
  return [names, tokens.slice(end)];
}

/** A few words in brackets. */
function asideAt(tokens: Token[], at: number): Token[] {
  const near = tokens.slice(at, at + 8);
  return near.slice(0, near.findIndex(({ text }) => text.includes(")")) + 1);
}

/** One name and then keys of its cloud: the keys are its alias. */
function withKeys(names: Named[], after: Token[]): Named[] {
  const [first, ...others] = names;
  if (!first || isKey(first.name)) return names;
  const beside = after.filter(({ text }) => !DECORATION.test(text));
  const keys = others.length > 0 ? others.map(({ name }) => name) : beside.map(({ word }) => word);
  const cloud = cloudOf(first.name) ?? cloudOf(keys[0] ?? "");
  if (keys.length === 0 || !keys.every((key) => isKey(key) && cloudOf(key) === cloud)) return names;
  return [{ ...first, isSupported: first.isSupported ?? others[0]?.isSupported, keys }];
}

function withRemark(names: Named[], remark: Token[]): Named[] {
  const start = remark.findIndex(({ text }) => symbolMark(text) ?? !/^[^\p{L}\d]+$/u.test(text));
  if (start < 0) return names;
  const text = textOf(remark.slice(start));
  const symbols = remark.filter((token) => symbolMark(token.text));
  // A mark at the very end speaks of the name, unless it is one of several, or has a label of its own.
  const isClosing = symbols.length === 1 && symbols[0] === remark.at(-1) && !remark.at(-2)?.text.endsWith(":");
  const isDenied = isClosing ? tickOf(symbols) === false : names.length === 1 ? isNo(text) : saysUnsupported(text);
  // Among several names, a remark in brackets or one of many marks is the last name's alone, and has been read.
  const isOfLast =
    names.length > 1 &&
    (remark[start]?.text.startsWith("(") === true || (isClosing && names.some((own) => own.isSupported)));
  if (!isDenied || isOfLast) return names;
  return names.map((own) => ({ ...own, isSupported: own.isSupported ?? false }));
}

/** Reads one line, bullet or cell. */
export function readPhrase(written: string): Phrase {
  const text =
    written.includes("_") && written.includes("/") ? written.split(" ").map(partedAtSlashes).join(" ") : written;
  if (/^\w[\w.:/-]*\w$/.test(text)) {
    const leading = isWord(text) ? [{ name: text }] : [];
    return { leading, later: [], mentioned: isCloudName(text) ? [text] : [], label: "", isBare: true };
  }
  const all = tokensOf(text);
  const start = all.findIndex((token) => token.word !== "" && !DECORATION.test(token.text));
  const tokens = start < 0 ? [] : all.slice(start);
  const isTicked = tokens[0]?.isStruck && tokens.every((own) => own.isStruck) ? false : tickOf(all.slice(0, start));
  const mentioned = tokens.filter(({ isCloud }) => isCloud).map(({ word }) => word);

  const words = tokens.filter((token) => token.word !== "" && !JOINER.test(token.text));
  const isCommaList = words.every(
    ({ text: own, word }, at) => isWord(word) && (at === words.length - 1 || own.endsWith(",")),
  );
  const isList = !tokens[0]?.text.endsWith(":") && (isCommaList || words.every(({ word }) => isCompound(word)));
  const isName = (token: Token): boolean => {
    if (token === tokens[0]) return isWord(token.word);
    // After a cloud name, `random_id` is one more, and `read-only` is a remark.
    if (tokens[0]?.isCloud) return token.isCloud || (isList && isWord(token.word) && token.word.includes("_"));
    return (
      isList &&
      isWord(token.word) &&
      !JOINER.test(token.text) &&
      (/[_.:/]|[a-z][A-Z]/.test(token.word) || !isMark(token.word))
    );
  };
  const [leading, after] = runOf(tokens, isName, isTicked);

  const first = tokens[0]?.isCloud ? -1 : tokens.findIndex(({ isCloud }) => isCloud);
  const before = tokens.slice(0, Math.max(first, 0));
  const [later, rest] =
    first < 0 ? [[], []] : runOf(tokens.slice(first), ({ isCloud }) => isCloud, isTicked ?? tickOf(before));
  // "Keys (a) and aliases (b)": further names, each with a label of its own.
  const further = rest.filter(
    ({ isCloud, text: own }, at) => isCloud && (own.startsWith("(") || rest[at - 1]?.text.endsWith(":")),
  );
  return {
    leading: withRemark(withKeys(leading, after), after),
    later: [
      ...withRemark(withKeys(later, rest), rest),
      ...further.map(({ word, isStruck }) => ({ name: word, isSupported: isStruck ? false : isTicked })),
    ],
    mentioned,
    label: textOf(before) + (tokens[first]?.text.startsWith("(") ? " (" : ""),
    isBare: (first < 0 ? after : rest).every((token) => token.word === "" || DECORATION.test(token.text)),
    isTicked,
  };
}

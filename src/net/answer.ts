import type { z } from "zod";
import { unexpectedAnswer, UpstreamError } from "./errors.js";
import type { FailureKind } from "./errors.js";
import type { Answer } from "./transport.js";

// Only an error's code is shown. Its message may echo the request, tokens included.
const ERROR_CODE = /(?:<Code>|"(?:code|status)"\s*:\s*")([A-Za-z][\w.]{0,63})[<"]/;
const BYTE_ORDER_MARK = "\xef\xbb\xbf";
const THROTTLING_CODE = /Throttl|RequestLimitExceeded|TooManyRequests/;
const CREDENTIALS_CODE = /Expired(Authentication)?Token|InvalidClientTokenId/;

function kindOf(status: number, code: string, isSigned: boolean): FailureKind {
  if (status === 429 || THROTTLING_CODE.test(code)) return "throttled";
  if (status === 408 || status >= 500) return "transient";
  return isSigned && (status === 401 || status === 403 || CREDENTIALS_CODE.test(code)) ? "credentials" : "final";
}

function retryAfterOf({ headers }: Answer): number | undefined {
  const value = headers["retry-after"] ?? "";
  const milliseconds = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(milliseconds) ? undefined : Math.max(0, milliseconds);
}

/** The failure that an answer's status stands for. `isSigned`: the request carried credentials. */
export function statusFailure(answer: Answer, isSigned: boolean): UpstreamError {
  const { status, url, body } = answer;
  if (status === 407) {
    const hint = "Put the proxy's user and password in HTTPS_PROXY.";
    return new UpstreamError("final", "the proxy answered HTTP 407: it wants credentials", { status, hint });
  }
  const code = ERROR_CODE.exec(body.toString("utf8", 0, 4096))?.[1] ?? "";
  const message = `${url.host} answered HTTP ${status} ${code}`.trim() + (status === 403 ? ": access is denied" : "");
  return new UpstreamError(kindOf(status, code, isSigned), message, { status, retryAfter: retryAfterOf(answer) });
}

/** Throws unless the answer is a success. The SDKs would take a sign-in page for an empty list. */
export function successOf(answer: Answer, isSigned: boolean): Answer {
  if (answer.status !== 200) throw statusFailure(answer, isSigned);
  if (/^\s*<(!doctype html|html|head|body)/i.test(answer.body.toString("utf8", 0, 256))) {
    throw unexpectedAnswer(`from the registry: ${answer.url.host} sent an HTML page`);
  }
  return answer;
}

/** `expected` names the document for the error: "a Discovery document". */
export function checked<Schema extends z.ZodType>(value: unknown, schema: Schema, expected: string): z.output<Schema> {
  const result = schema.safeParse(value);
  if (!result.success) throw unexpectedAnswer(expected);
  return result.data;
}

/** Only names are read from an answer, and they are ASCII. Taking each byte for a character halves the time. */
export function textOf(bytes: Uint8Array): string {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(BYTE_ORDER_MARK.length) : text;
}

export function jsonOf(body: Uint8Array | string, expected: string): unknown {
  try {
    return JSON.parse(typeof body === "string" ? body : textOf(body));
  } catch {
    throw unexpectedAnswer(`${expected}: it is not valid JSON`);
  }
}

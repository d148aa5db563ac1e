import type { z } from "zod";
import { kindOfStatus, unexpectedAnswer, UpstreamError } from "./errors.js";
import type { FailureKind } from "./errors.js";
import type { Answer } from "./transport.js";

// Only an error's code is shown. Its message may echo the request, tokens included.
const ERROR_CODE = /(?:<Code>|"(?:code|status)"\s*:\s*")([A-Za-z][\w.]{0,63})[<"]/;
const BYTE_ORDER_MARK = "\xef\xbb\xbf";

/** The name that a refusal gives itself, or an empty string. */
export function errorCodeOf({ body }: Answer): string {
  return ERROR_CODE.exec(body.toString("utf8", 0, 4096))?.[1] ?? "";
}

function retryAfterOf({ headers }: Answer): number | undefined {
  const value = headers["retry-after"] ?? "";
  const milliseconds = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(milliseconds) ? undefined : Math.max(0, milliseconds);
}

export function statusFailure(answer: Answer, kind: FailureKind): UpstreamError {
  const { status, url } = answer;
  const said = `${url.host} answered HTTP ${status} ${errorCodeOf(answer)}`.trim();
  const isDenial = status === 403 && (kind === "credentials" || kind === "final");
  return new UpstreamError(kind, isDenial ? `${said}: access is denied` : said, {
    status,
    retryAfter: retryAfterOf(answer),
  });
}

/**
 * Throws unless the answer is a success. The SDKs would take a sign-in page for an empty list.
 * `isSigned`: the request carried credentials.
 */
export function successOf(answer: Answer, isSigned: boolean): Answer {
  const { status } = answer;
  if (status !== 200) {
    const isRefused = isSigned && (status === 401 || status === 403);
    throw statusFailure(answer, kindOfStatus(status) ?? (isRefused ? "credentials" : "final"));
  }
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

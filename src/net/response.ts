import type { z } from "zod";
import { kindOfStatus, unexpectedAnswer, UpstreamError } from "./errors.js";
import type { FailureKind } from "./errors.js";
import type { HttpResponse } from "./transport.js";

// Only an error's code is shown. Its message may echo the request, tokens included.
const ERROR_CODE = /(?:<Code>|"(?:code|status)"\s*:\s*")([A-Za-z][\w.]{0,63})[<"]/;
const BYTE_ORDER_MARK = "\xef\xbb\xbf";

/** The code in an error's body, such as `AccessDenied`, or an empty string. */
export function errorCodeOf({ body }: HttpResponse): string {
  return ERROR_CODE.exec(body.toString("utf8", 0, 4096))?.[1] ?? "";
}

function retryAfterOf({ headers }: HttpResponse): number | undefined {
  const value = headers["retry-after"] ?? "";
  const milliseconds = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(milliseconds) ? undefined : Math.max(0, milliseconds);
}

export function statusFailure(response: HttpResponse, kind: FailureKind): UpstreamError {
  const { status, url } = response;
  const message = `${url.host} answered HTTP ${status} ${errorCodeOf(response)}`.trim();
  const isDenial = status === 403 && (kind === "credentials" || kind === "final");
  return new UpstreamError(kind, isDenial ? `${message}: access is denied` : message, {
    status,
    retryAfter: retryAfterOf(response),
  });
}

/**
 * Throws unless the status is 200 and the body is not HTML. The SDKs would take a sign-in page for an empty list.
 * `isSigned` says that the request carried credentials.
 */
export function requireSuccess(response: HttpResponse, isSigned: boolean): HttpResponse {
  const { status } = response;
  if (status !== 200) {
    const isRefused = isSigned && (status === 401 || status === 403);
    throw statusFailure(response, kindOfStatus(status) ?? (isRefused ? "credentials" : "final"));
  }
  if (/^\s*<(!doctype html|html|head|body)/i.test(response.body.toString("utf8", 0, 256))) {
    throw unexpectedAnswer(`from the registry: ${response.url.host} sent an HTML page`);
  }
  return response;
}

/** `expected` names the document for the error: "a Discovery document". */
export function checked<Schema extends z.ZodType>(value: unknown, schema: Schema, expected: string): z.output<Schema> {
  const result = schema.safeParse(value);
  if (!result.success) throw unexpectedAnswer(expected);
  return result.data;
}

/** We read only names, which are ASCII, and decoding as Latin-1 takes half the time of UTF-8. */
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

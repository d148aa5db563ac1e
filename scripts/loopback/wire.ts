import type { IncomingHttpHeaders, ServerResponse } from "node:http";

export type Route =
  "listTypes" | "assumeRole" | "schemaZip" | "login" | "arm" | "bicepIndex" | "directory" | "document" | "other";

/** A request, as a loopback cloud saw it. */
export interface Seen {
  route: Route;
  url: URL;
  headers: IncomingHttpHeaders;
  form: URLSearchParams;
  /** Which page it asks for, from 0. */
  page: number;
  /** How many times this very request has now been made. */
  tries: number;
}

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  body: string | Uint8Array;
}

/** Gives a reply in place of the cloud's, "taken" if it writes the response itself, or undefined to let the cloud answer. */
export type Interference = (seen: Seen, response: ServerResponse) => Reply | "taken" | undefined;

export function jsonReply(value: unknown): Reply {
  return { headers: { "content-type": "application/json" }, body: JSON.stringify(value) };
}

export function errorReply({ route }: Seen, status: number, code: string, headers: Record<string, string> = {}): Reply {
  const isXml = route === "listTypes" || route === "assumeRole";
  const body = isXml
    ? `<ErrorResponse><Error><Code>${code}</Code></Error></ErrorResponse>`
    : JSON.stringify({ error: { code } });
  return { status, headers, body };
}

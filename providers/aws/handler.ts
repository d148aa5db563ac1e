import { buildQueryString, HttpResponse } from "@smithy/core/protocols";
import type { HttpRequest } from "@smithy/core/protocols";
import { flatHeaders } from "../../src/net/kit.js";
import type { Send } from "../../src/net/kit.js";

export interface RequestHandler {
  handle(request: HttpRequest): Promise<{ response: HttpResponse }>;
}

/** Lets the AWS SDK send through our transport. */
export function requestHandler(send: Send): RequestHandler {
  return {
    async handle(request) {
      const { protocol, hostname, port, path, query, method, headers } = request;
      const url = new URL(`${protocol}//${hostname}${port ? `:${port}` : ""}${path}`);
      url.search = buildQueryString(query);
      const received = await send({ url, method, headers, body: request.body as string | Uint8Array | undefined });
      return {
        response: new HttpResponse({
          statusCode: received.status,
          headers: flatHeaders(received),
          body: received.body,
        }),
      };
    },
  };
}

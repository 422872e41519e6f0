/** Answers the core's HTTP requests with `fetch`. The core has checked the address and consent. */

import { messageOf } from "../errors.ts";
import { readAtMost } from "../streams.ts";
import type { Bytes } from "./frames.ts";

export interface HttpRequest {
  url: string;
  method: string;
  headers: Record<string, string>;
  mostBytes: number;
  seconds: number;
}

type Answer =
  | { url: string; status: number; headers: Record<string, string> }
  | { failure: string; mayPass: boolean };

export async function send(request: HttpRequest, body?: Bytes): Promise<[Answer, Bytes[]]> {
  try {
    const response = await fetch(request.url, {
      method: request.method,
      headers: request.headers,
      body: body?.length ? body : null,
      credentials: "omit",
      referrerPolicy: "no-referrer",
      cache: "no-store",
      // A browser does not show where a redirect leads before it has followed it.
      redirect: "manual",
      signal: AbortSignal.timeout(request.seconds * 1000),
    });
    if (response.type === "opaqueredirect") {
      return [
        { failure: "it redirects, which a browser lookup does not follow", mayPass: false },
        [],
      ];
    }
    const content = await readAtMost(response, request.mostBytes);
    const { url, status } = response;
    return [{ url, status, headers: Object.fromEntries(response.headers) }, [content]];
  } catch (error) {
    const mayPass = !(error instanceof RangeError);
    return [{ failure: `the request failed: ${messageOf(error)}`, mayPass }, []];
  }
}

import { DiscoError } from "../errors.js";

/** An environment variable. An empty one counts as unset, since CI systems set a missing secret to "". */
export function setting(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}

/** The URL in a variable, or else the standard one. The error leaves the value out, since a URL may hold a password. */
export function endpoint(variable: string, standard: string, region = ""): URL {
  const url = (setting(variable) ?? standard).replaceAll("{region}", region);
  if (URL.canParse(url) && /^https?:/i.test(url)) return new URL(url);
  throw new DiscoError(`${variable} is not an http:// or https:// URL`, "Correct it, or unset it.");
}

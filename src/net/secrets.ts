import { all } from "../matrix/registry.js";

const SHORTEST_SECRET = 8;
const MASK = "***";

// Anything else in a query may be a signature or a token.
const PUBLIC_PARAMETERS = new Set(["api-version", "version"]);

export function maskUrl(url: URL): string {
  const query = [...url.searchParams].map(([name, value]) => `${name}=${PUBLIC_PARAMETERS.has(name) ? value : MASK}`);
  return url.origin + url.pathname + (query.length > 0 ? `?${query.join("&")}` : "");
}

/** For text that we did not write, such as an SDK's error message. */
export function maskSecrets(text: string): string {
  const secrets = Object.entries(process.env).flatMap(([name, value = ""]) =>
    all().some(({ secretVariables }) => secretVariables && name.search(secretVariables) >= 0) &&
    value.length >= SHORTEST_SECRET
      ? [value]
      : [],
  );
  return secrets
    .sort((a, b) => b.length - a.length)
    .reduce((masked, secret) => masked.replaceAll(secret, MASK), text)
    .replace(/(\w+:\/\/)[^\s/]+@/g, `$1${MASK}@`)
    .replace(/\b(Bearer|Basic) [\w.~+/=-]{8,}/g, `$1 ${MASK}`);
}

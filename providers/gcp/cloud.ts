import { sortedUnique } from "../../src/text/order.js";
import type { DirectoryEntry } from "./directory.js";

const CLOUD_DOCUMENTATION = /^https?:\/\/([\w-]+\.)*cloud\.google\.com([/?#]|$)/i;

/** The APIs that the rule below would get wrong. */
const EXCEPTIONS = new Map([
  ["compute", { isCloud: true, reason: "its link is an old one, to developers.google.com" }],
  ["policyanalyzer", { isCloud: true, reason: "its link is Google's home page" }],
  ["libraryagent", { isCloud: false, reason: "an example API, with no product behind it" }],
  ["playgrouping", { isCloud: false, reason: "a part of Google Play" }],
  ["sql", { isCloud: false, reason: "an older name of sqladmin, which would count Cloud SQL twice" }],
]);

/** The APIs that belong to Google Cloud: those with a documentation link on cloud.google.com, in any version. */
export function cloudApis(directory: readonly Pick<DirectoryEntry, "name" | "documentationLink">[]): string[] {
  const documented = directory.filter(
    ({ name, documentationLink = "" }) =>
      EXCEPTIONS.get(name.toLowerCase())?.isCloud ?? CLOUD_DOCUMENTATION.test(documentationLink),
  );
  return sortedUnique(documented.map(({ name }) => name.toLowerCase()));
}

import { element } from "./dom.js";
import type { PageRow } from "./filters.js";

function keyOf({ upstreamKey, link }: PageRow): Node {
  const name = element("code", "", upstreamKey);
  if (link === undefined) return name;
  return Object.assign(element("a", "", name), { href: link, target: "_blank", rel: "noreferrer" });
}

export function rowElement(row: PageRow): HTMLTableRowElement {
  const { bucket, provider, service, discoType, upstreamKey, reason, isIgnored } = row;
  const note = (isIgnored ? "ignored: " : "") + reason;
  return element(
    "tr",
    isIgnored ? "ignored" : bucket,
    element("td", "", element("span", "bucket", bucket)),
    element("td", "", element("span", "quiet", provider), " ", service),
    element("td", "", ...(discoType ? [element("code", "", discoType)] : [])),
    element("td", "", ...(upstreamKey ? [keyOf(row)] : []), ...(note ? [element("small", "quiet", note)] : [])),
  );
}

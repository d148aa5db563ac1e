import { factLabel } from "../../../matrix/facts.js";
import { FACT_NAMES } from "../../../matrix/types.js";
import { countOf } from "../../../text/phrases.js";
import { element } from "./dom.js";
import type { PageRow } from "./filters.js";

function keyOf({ upstreamKey, link }: PageRow): Node {
  const name = element("code", "", upstreamKey);
  if (link === undefined) return name;
  return Object.assign(element("a", "", name), { href: link, target: "_blank", rel: "noreferrer" });
}

function notesOf({ reason, ignored, pending, missingIn, resources }: PageRow): Node[] {
  const note = [ignored && "ignored", pending && "pending", reason].filter(Boolean).join(": ");
  return [
    ...(resources === undefined ? [] : [element("small", "", countOf(resources, "resource"))]),
    ...(note ? [element("small", "quiet", note)] : []),
    ...(missingIn ? [element("small", "patchy", `missing in ${missingIn.join(", ")}`)] : []),
  ];
}

function factsOf({ facts = {} }: PageRow): (Node | string)[] {
  return FACT_NAMES.filter((fact) => fact in facts).flatMap((fact) => [
    facts[fact] ? element("span", "fact", factLabel(fact)) : element("span", "fact lacked", `not ${factLabel(fact)}`),
    " ",
  ]);
}

export function rowElement(row: PageRow): HTMLTableRowElement {
  const { bucket, provider, service, discoType, upstreamKey, ignored, pending } = row;
  return element(
    "tr",
    ignored ? "ignored" : pending ? "pending" : bucket,
    element("td", "", element("span", "bucket", bucket)),
    element("td", "", element("span", "quiet", provider), " ", service),
    element("td", "", ...(discoType ? [element("code", "", discoType)] : [])),
    element("td", "", ...(upstreamKey ? [keyOf(row)] : []), ...notesOf(row)),
    element("td", "", ...factsOf(row)),
  );
}

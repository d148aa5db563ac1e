import { factLabel } from "../../matrix/facts.js";
import { BUCKETS, FACT_NAMES } from "../../matrix/types.js";
import type { Matrix } from "../../matrix/types.js";
import { sortedUnique } from "../../text/order.js";
import { capitalize } from "../../text/words.js";
import { text } from "./overview.js";

/** The first lets every row through. */
type Choices = readonly (readonly [value: string, label: string])[];

const SHOW_OR_HIDE: Choices = Object.entries({ "": "Show", hide: "Hide", only: "Only" });
const YES_OR_NO: Choices = Object.entries({ "": "Any", yes: "Yes", no: "No", unknown: "Not known" });

function anyOf(first: string, values: readonly string[]): Choices {
  return [["", first], ...values.map((value) => [value, value] as const)];
}

function select(name: string, label: string, choices: Choices): string {
  const options = choices.map(([value, shown]) => `<option value="${text(value)}">${text(shown)}</option>`);
  return `<div><label for="${name}">${label}</label><select id="${name}" name="${name}">${options.join("")}</select></div>`;
}

/** The filters, and the table that the page's script fills. A filter that no row could answer is left out. */
export function rowsSection(matrices: readonly Matrix[]): string {
  const rows = matrices.flatMap((matrix) => matrix.rows);
  const providers = matrices.map(({ provider }) => provider);
  const regions = sortedUnique(rows.flatMap(({ missingIn = [] }) => missingIn));
  const factFilters = FACT_NAMES.filter((fact) => rows.some(({ facts }) => facts?.[fact] !== undefined)).map((fact) =>
    select(fact, capitalize(factLabel(fact)), YES_OR_NO),
  );
  return `<section id="rows" aria-labelledby="rows-title">
<h2 id="rows-title" tabindex="-1">Types</h2>
<form id="filters" role="search">
<div class="wide"><label for="q">Search</label><input id="q" name="q" type="search" placeholder="A type, a key or a service" autocomplete="off" spellcheck="false"></div>
${select("provider", "Provider", anyOf("All", providers))}
${select("service", "Service", anyOf("All", []))}
${select("bucket", "Bucket", anyOf("All", BUCKETS))}
${select("ignored", "Ignored", SHOW_OR_HIDE)}
${rows.some(({ pending }) => pending) ? select("pending", "Pending", SHOW_OR_HIDE) : ""}
${regions.length > 0 ? select("missing_in", "Missing in", anyOf("All rows", regions)) : ""}
${factFilters.length > 0 ? `<fieldset aria-label="Facts">${factFilters.join("")}</fieldset>` : ""}
</form>
<p class="status"><span id="count" role="status"></span> <button id="clear" type="button" hidden>Clear filters</button></p>
<noscript><p>The rows and the picture of services need JavaScript.</p></noscript>
<table>
<thead><tr><th scope="col">Bucket</th><th scope="col">Service</th><th scope="col">Disco type</th><th scope="col">Upstream key</th><th scope="col">Facts</th></tr></thead>
<tbody></tbody>
</table>
<button id="more" type="button" hidden></button>
</section>`;
}

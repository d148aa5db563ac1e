import { BUCKETS } from "../../matrix/types.js";
import type { Matrix } from "../../matrix/types.js";
import type { View } from "../view.js";
import { card, missingBanner, serviceMap, text } from "./overview.js";
import { pack } from "./pack.js";
import script from "./page/main.ts?inline";
import styles from "./page/style.css?inline";

function select(name: string, label: string, options: readonly (readonly [value: string, label: string])[]): string {
  const choices = options.map(([value, shown]) => `<option value="${text(value)}">${text(shown)}</option>`);
  return `<div><label for="${name}">${label}</label><select id="${name}" name="${name}">${choices.join("")}</select></div>`;
}

function rowsSection(matrices: readonly Matrix[]): string {
  const allOr = (values: readonly string[]): [string, string][] => [
    ["", "All"],
    ...values.map((value): [string, string] => [value, value]),
  ];
  return `<section id="rows" aria-labelledby="rows-title">
<h2 id="rows-title" tabindex="-1">Types</h2>
<form id="filters" role="search">
<div class="wide"><label for="q">Search</label><input id="q" name="q" type="search" placeholder="A type, a key or a service" autocomplete="off" spellcheck="false"></div>
${select("provider", "Provider", allOr(matrices.map(({ provider }) => provider)))}
${select("service", "Service", allOr([]))}
${select("bucket", "Bucket", allOr(BUCKETS))}
${select("ignored", "Ignored", [
  ["", "Show"],
  ["hide", "Hide"],
  ["only", "Only"],
])}
</form>
<p class="status"><span id="count" role="status"></span> <button id="clear" type="button" hidden>Clear filters</button></p>
<noscript><p>The rows and the picture of services need JavaScript.</p></noscript>
<table>
<thead><tr><th scope="col">Bucket</th><th scope="col">Service</th><th scope="col">Disco type</th><th scope="col">Upstream key</th></tr></thead>
<tbody></tbody>
</table>
<button id="more" type="button" hidden></button>
</section>`;
}

/** One file that opens from disk and loads nothing from elsewhere. */
export function renderHtml(matrices: readonly Matrix[], view: View): string {
  // With no "<" in it, no name can end the script element.
  const data = JSON.stringify(matrices.map((matrix) => pack(matrix, view))).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Cloud coverage</title>
<link rel="icon" href="data:,">
<style>${styles}</style>
</head>
<body>
<main>
<header><h1>Cloud coverage</h1><p>Declared types, matched against each cloud's own registry.</p></header>
${missingBanner(matrices)}
<div class="cards">${matrices.map(card).join("\n")}</div>
<section aria-labelledby="services-title">
<div class="heading">
<h2 id="services-title">By service</h2>
<ul class="legend"><li>Area is the number of types</li><li class="done">covered</li><li class="gap">not covered</li><li class="flag">upstream-missing</li></ul>
</div>
${matrices.map(serviceMap).join("\n")}
</section>
${rowsSection(matrices)}
</main>
<script id="data" type="application/json">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}

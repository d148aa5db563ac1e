import type { Matrix } from "../../matrix/types.js";
import { hasResources } from "../view.js";
import type { View } from "../view.js";
import { card, missingBanner, serviceMap, text } from "./overview.js";
import { pack } from "./pack.js";
import script from "./page/main.ts?inline";
import styles from "./page/style.css?inline";
import { rowsSection } from "./rows-section.js";

/** One file that opens from disk and loads nothing from elsewhere. */
export function renderHtml(matrices: readonly Matrix[], view: View): string {
  // With no "<" in it, no name can end the script element.
  const data = JSON.stringify(matrices.map((matrix) => pack(matrix, view))).replaceAll("<", "\\u003c");
  const lists = new Set(matrices.flatMap(({ against }) => against?.map(text) ?? "each cloud's own registry"));
  const units = [...new Set(matrices.map((matrix) => (hasResources([matrix]) ? "resources" : "types")))];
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
<header><h1>Cloud coverage</h1><p>Declared types, matched against ${[...lists].join(" and ")}.</p></header>
${missingBanner(matrices)}
<div class="cards">${matrices.map(card).join("\n")}</div>
<section aria-labelledby="services-title">
<div class="heading">
<h2 id="services-title">By service</h2>
<ul class="legend"><li>Area is the number of ${units.join(" or ")}</li><li class="done">covered</li><li class="gap">not covered</li><li class="flag">upstream-missing</li></ul>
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

import { sortedUnique } from "../../../text/order.js";
import { countOf, formatCount } from "../../../text/phrases.js";
import type { PageProvider } from "../page-data.js";
import { find } from "./dom.js";
import { fromHash, matching, toHash, unpack } from "./filters.js";
import type { Filters } from "./filters.js";
import { rowElement } from "./rows.js";
import { drawTreemap, moveWithArrows } from "./treemap.js";

// Thousands of rows in the document would make every keystroke slow.
const FIRST_ROWS = 40;
const MORE_ROWS = 500;

const providers = JSON.parse(find("#data", HTMLScriptElement).text) as PageProvider[];
const allRows = unpack(providers);
const maps = [...document.querySelectorAll<HTMLElement>(".map")];
const form = find("#filters", HTMLFormElement);
const body = find("tbody", HTMLTableSectionElement);
const more = find("#more", HTMLButtonElement);
const clear = find("#clear", HTMLButtonElement);
const search = find("#q", HTMLInputElement);
const serviceList = find("#service", HTMLSelectElement);
const controls = [search, ...form.querySelectorAll("select")];

let found = allRows;

function currentFilters(): Filters {
  return Object.fromEntries(controls.map(({ name, value }) => [name, value]));
}

/** A value that its control does not offer, as in a stale link, is dropped. */
function setControls(filters: Filters): void {
  const chosen = providers.filter(({ name }) => !filters.provider || name === filters.provider);
  const services = sortedUnique(chosen.flatMap((provider) => provider.services.map(({ name }) => name)));
  serviceList.replaceChildren(new Option("All", ""), ...services.map((name) => new Option(name, name)));
  for (const control of controls) {
    control.value = filters[control.name] ?? "";
    if (control.value !== filters[control.name]) control.value = "";
  }
}

function addRows(count: number): void {
  body.append(...found.slice(body.rows.length, body.rows.length + count).map(rowElement));
  const left = found.length - body.rows.length;
  more.hidden = left === 0;
  more.textContent = `Show ${formatCount(Math.min(left, MORE_ROWS))} more`;
}

function markChosenTile(): void {
  const { provider, service } = currentFilters();
  maps.forEach((map, index) => {
    const isShown = !provider || providers[index]?.name === provider;
    for (const tile of map.querySelectorAll("button")) tile.ariaPressed = String(isShown && tile.value === service);
  });
}

function showRows(): void {
  const filters = currentFilters();
  found = matching(allRows, filters);
  body.replaceChildren();
  addRows(FIRST_ROWS);
  clear.hidden = toHash(filters) === "";
  find("#count", HTMLElement).textContent =
    `${clear.hidden ? "" : `${formatCount(found.length)} of `}${countOf(allRows.length, "row")}`;
}

function apply(filters: Filters): void {
  setControls(filters);
  markChosenTile();
  showRows();
}

function urlOfView(): string {
  return location.pathname + location.search + toHash(currentFilters());
}

function goToRows(): void {
  find("#rows-title", HTMLElement).focus({ preventScroll: true });
  find("#rows", HTMLElement).scrollIntoView();
}

function followUrl(): void {
  apply(fromHash(location.hash));
  if (location.hash) goToRows();
}

let drawnWidth = 0;
function drawMaps(): void {
  if (document.body.clientWidth === drawnWidth) return;
  drawnWidth = document.body.clientWidth;
  maps.forEach((map, index) => drawTreemap(map, providers[index]?.services ?? []));
  markChosenTile();
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", ({ target }) => {
  if (target === search) showRows();
  else apply(currentFilters());
  history.replaceState(null, "", urlOfView());
});
more.addEventListener("click", () => addRows(MORE_ROWS));
clear.addEventListener("click", () => {
  apply(fromHash(""));
  history.pushState(null, "", urlOfView());
  search.focus();
});
maps.forEach((map, index) => {
  moveWithArrows(map);
  map.addEventListener("click", ({ target }) => {
    const tile = target instanceof Element ? target.closest("button") : null;
    if (!tile) return;
    const wasChosen = tile.ariaPressed === "true";
    const narrowed = wasChosen
      ? { provider: "", service: "" }
      : { provider: providers[index]?.name ?? "", service: tile.value };
    apply({ ...currentFilters(), q: "", ...narrowed });
    history.pushState(null, "", urlOfView());
    if (!wasChosen) goToRows();
  });
});
addEventListener("hashchange", followUrl);
addEventListener("resize", drawMaps);

drawMaps();
followUrl();

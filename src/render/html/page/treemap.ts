import { hierarchy, treemap, treemapSquarify } from "d3-hierarchy";
import { formatCount } from "../../../text/phrases.js";
import type { PageService } from "../page-data.js";
import { element } from "./dom.js";

interface Branch {
  service?: PageService;
  children?: Branch[];
}

// Each type gets the same area in every cloud's map, unless the map would get too low or too high to read.
const PIXELS_PER_TYPE = 290;
const [LOWEST, HIGHEST] = [200, 440];
const [ONE_LINE, TWO_LINES] = [17, 33];
const [LETTER_WIDTH, PADDING, FEWEST_LETTERS] = [6.4, 10, 7];

// Tiles are laid out square and then stretched, since labels need width.
const STRETCH = 1.7;

const sizeOf = ({ total, missing }: PageService): number => total + missing;

/** `microsoft.sql` reads as `sql` where most names start that way. */
function labeller(services: readonly PageService[]): (name: string) => string {
  const prefix = /^\w+\./.exec(services[services.length >> 1]?.name ?? "")?.[0] ?? "";
  return (name) => (name.startsWith(prefix) ? name.slice(prefix.length) : name);
}

function tile(service: PageService, label: string, width: number, height: number): HTMLButtonElement {
  const { name, done, total, missing } = service;
  const button = element("button", missing > 0 ? "tile flagged" : "tile");
  // A label that would be cut to a few letters is left out.
  const hasRoom = width >= PADDING + LETTER_WIDTH * Math.min(label.length, FEWEST_LETTERS);
  if (hasRoom && height >= ONE_LINE) button.append(element("b", "", label));
  const share = `${formatCount(done)}/${formatCount(total)}`;
  if (hasRoom && height >= TWO_LINES) button.append(" ", element("span", "", share));
  button.title = `${name} ${share} covered${missing > 0 ? `, ${missing} upstream-missing` : ""}`;
  button.setAttribute("aria-label", button.title);
  button.value = name;
  button.tabIndex = -1;
  button.style.setProperty("--share", `${total > 0 ? (100 * done) / total : 0}%`);
  return button;
}

/** Fills a box with a tile for each service, the largest first. */
export function drawTreemap(box: HTMLElement, services: readonly PageService[]): void {
  const sized = services.filter((service) => sizeOf(service) > 0);
  const root = hierarchy<Branch>({ children: sized.map((service) => ({ service })) })
    .sum(({ service }) => (service ? sizeOf(service) : 0))
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
  const width = box.clientWidth;
  const height =
    sized.length > 0
      ? Math.round(Math.min(Math.max(((root.value ?? 0) * PIXELS_PER_TYPE) / width, LOWEST), HIGHEST))
      : 0;
  const laidOut = treemap<Branch>()
    .tile(treemapSquarify.ratio(1))
    .size([width / STRETCH, height])(root);

  const labelOf = labeller(sized);
  const tiles = laidOut.leaves().flatMap(({ data: { service }, x0, x1, y0, y1 }) => {
    if (!service) return [];
    const [left, right, top, bottom] = [
      Math.round(x0 * STRETCH),
      Math.round(x1 * STRETCH),
      Math.round(y0),
      Math.round(y1),
    ];
    const button = tile(service, labelOf(service.name), right - left, bottom - top);
    Object.assign(button.style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${right - left}px`,
      height: `${bottom - top}px`,
    });
    return button;
  });
  if (tiles[0]) tiles[0].tabIndex = 0;
  box.style.height = `${height}px`;
  box.replaceChildren(...tiles);
}

const STEPS = new Map([
  ["ArrowRight", 1],
  ["ArrowDown", 1],
  ["ArrowLeft", -1],
  ["ArrowUp", -1],
  ["Home", -Infinity],
  ["End", Infinity],
]);

/** Hundreds of tiles are one stop for Tab, and the arrow keys move among them. */
export function moveWithArrows(box: HTMLElement): void {
  box.addEventListener("keydown", (event) => {
    const step = STEPS.get(event.key);
    if (step === undefined) return;
    const tiles = [...box.querySelectorAll("button")];
    const next =
      tiles[Math.min(Math.max(tiles.findIndex((button) => button === event.target) + step, 0), tiles.length - 1)];
    for (const button of tiles) button.tabIndex = button === next ? 0 : -1;
    next?.focus();
    event.preventDefault();
  });
}

import { createLogUpdate } from "log-update";
import { DEFAULT_CONFIG } from "../../declared/find-config.js";
import { changeFiles } from "../../files/change.js";
import { names } from "../../matrix/registry.js";
import { newBaseline, newFile, planBaseline } from "../../run/init/files.js";
import { givenLists } from "../../run/init/given.js";
import { runInit } from "../../run/init/index.js";
import { findOffers } from "../../run/init/offers.js";
import type { CloudOffers } from "../../run/init/offers.js";
import type { Settings } from "../../run/settings.js";
import { choose } from "../../text/nearest.js";
import { observed } from "../observer.js";
import type { RunFlags } from "../options.js";
import { print, say, screen } from "../output.js";
import { saySources } from "../sources.js";
import { chooseByEvidence, chooseByNumber } from "./choose.js";
import { offersJson, offersText } from "./offers.js";
import { reportOf } from "./report.js";

export type InitFlags = RunFlags & { list?: boolean; choose?: number[]; output?: string };

const REDRAW_MS = 80;

const wantedBy = ({ providers }: Settings): string[] => [
  ...new Set(providers.map((name) => choose("provider", name, names()))),
];

/** The search keeps the thread too busy for a timer, so each step draws the progress itself. */
async function search(settings: Settings): Promise<CloudOffers[]> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return findOffers(wantedBy(settings), () => undefined);
  const draw = createLogUpdate(process.stderr, { showCursor: true });
  let drawn = -Infinity;
  return findOffers(wantedBy(settings), (step, done, total) => {
    if (done > 0 && performance.now() - drawn < REDRAW_MS) return;
    drawn = performance.now();
    draw(total > 1 ? `${step}: ${Math.floor((done / total) * 100)}%` : step);
  }).finally(() => draw.clear());
}

export async function showOffers({ output }: InitFlags, settings: Settings): Promise<void> {
  const clouds = await search(settings);
  await print(await (output === "json" ? offersJson(clouds) : offersText(clouds, screen())));
}

export async function setUp(flags: InitFlags, settings: Settings): Promise<void> {
  const baseline = await planBaseline(settings);
  const lists =
    settings.types.length > 0
      ? await givenLists(wantedBy(settings), settings, say)
      : flags.choose
        ? chooseByNumber(await search(settings), flags.choose)
        : await chooseByEvidence(await search(settings));
  const setup = await observed(flags, (observer) => runInit(lists, settings, observer));
  saySources(setup.matches);
  if (setup.run.unplaced.length > 0) {
    say("warning: --check-strict fails until the names of no known cloud stand under a provider's `types`");
  }
  const changes = [
    newFile(DEFAULT_CONFIG, setup.config),
    ...(baseline === "make" ? [newBaseline(setup.matches, settings)] : []),
  ];
  await changeFiles(changes, () => print(reportOf(setup, baseline, settings, screen())));
}

import { DiscoError } from "../../errors.js";
import type { CloudOffers, Offer } from "../../run/init/offers.js";
import { countOf, listOf } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { shellWord } from "../../text/shell.js";
import { print, say, screen } from "../output.js";
import { canAsk } from "../terminal.js";
import { offersText } from "./offers.js";

const SHOWN_PER_CLOUD = 3;

const sizeOf = ({ names, provider }: Offer): string => countOf(names.length, `${provider} name`);

/** Says which lists are taken, and names each cloud that was seen and is not. */
function announce(chosen: Offer[], clouds: readonly CloudOffers[]): Offer[] {
  for (const offer of chosen) say(`chose ${printable(offer.place)}, with ${sizeOf(offer)}`);
  for (const { provider, offers } of clouds) {
    const [best] = offers;
    if (best && chosen.every((offer) => offer.provider !== provider))
      say(
        `did not take ${provider}: saw ${sizeOf(best)} in ${printable(best.place)}, number ${best.number} for --choose`,
      );
  }
  return chosen;
}

export function chooseByNumber(clouds: readonly CloudOffers[], numbers: readonly number[]): Offer[] {
  const offers = clouds.flatMap((cloud) => cloud.offers);
  const chosen = numbers.map((number) => {
    const offer = offers.find((offered) => offered.number === number);
    if (offer) return offer;
    throw new DiscoError(`--choose ${number}: no list has that number`, "`disco init --list` shows the numbers.");
  });
  return announce(chosen, clouds);
}

/** Takes each cloud's clear leader, and asks about the others. With nobody to ask, it prints the question and refuses. */
export async function chooseByEvidence(clouds: readonly CloudOffers[]): Promise<Offer[]> {
  const covered = clouds.filter(({ action }) => action !== "pass");
  if (covered.some(({ action }) => action === "ask") && !canAsk()) return refuseToGuess(covered);
  const chosen: Offer[] = [];
  for (const cloud of covered)
    chosen.push(...(cloud.action === "ask" ? await askWhich(cloud) : cloud.offers.slice(0, 1)));
  if (chosen.length === 0) throw nothingChosen();
  return announce(chosen, clouds);
}

function nothingChosen(): DiscoError {
  return new DiscoError("no list was chosen, so nothing was written", "Run again, or name the list with --types.");
}

async function refuseToGuess(clouds: readonly CloudOffers[]): Promise<never> {
  const shown = clouds.map((cloud) => ({
    ...cloud,
    offers: cloud.offers.slice(0, cloud.action === "ask" ? SHOWN_PER_CLOUD : 1),
  }));
  for (const line of (await offersText(shown)).split("\n")) say(line);
  const unsure = clouds.filter(({ action }) => action === "ask").map(({ provider }) => provider);
  const numbers = clouds.map(({ offers }) => offers[0]?.number).join();
  const command = ["disco", ...process.argv.slice(2), "--choose", numbers].map((word) => shellWord(word)).join(" ");
  throw new DiscoError(
    `not sure which is your list for ${listOf(unsure)}, so nothing was written`,
    `Choose by number, or name the list with --types. For the first of each cloud:\n  ${command}`,
  );
}

async function askWhich(cloud: CloudOffers): Promise<Offer[]> {
  const offers = cloud.offers.slice(0, SHOWN_PER_CLOUD);
  await print(`${await offersText([{ ...cloud, offers }], screen())}\n`);
  const { select } = await import("@clack/prompts");
  const answer = await select<Offer[]>({
    message: `Which is your list of ${cloud.provider} types?`,
    options: [
      ...offers.map((offer) => ({ value: [offer], label: `${offer.number}  ${printable(offer.place)}` })),
      { value: [], label: "None of these" },
    ],
  });
  if (typeof answer === "symbol") throw nothingChosen();
  return answer;
}

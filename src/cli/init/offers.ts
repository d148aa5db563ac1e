import { sampleOf } from "../../discover/index.js";
import { flow, wordsOf } from "../../render/terminal/flow.js";
import { coloursOf } from "../../render/terminal/style.js";
import type { Screen } from "../../render/terminal/style.js";
import { countMatched } from "../../run/init/offers.js";
import type { CloudOffers, Offer } from "../../run/init/offers.js";
import { countOf, formatCount } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";

const SAMPLE = 3;
const INDENT = 4;
const PLAIN: Screen = { columns: 80, hasColour: false };
const HEADINGS: Record<CloudOffers["action"], string> = {
  take: "the first of these is clearly the list",
  ask: "the evidence does not settle which is the list",
  pass: "only mentioned in passing, it seems",
};

/** Which part of its place a list is. Two lists may have one place. */
function partOf({ entries }: Offer): string {
  const fields = entries
    .flatMap((entry) => Object.entries(entry))
    .filter(([field]) => !["file", "files", "except", "exact"].includes(field));
  return fields
    .map(([field, value]) => `${field}: ${typeof value === "string" ? value : JSON.stringify(value)}`)
    .join(", ");
}

async function offerText(offer: Offer, screen: Screen): Promise<string> {
  const { bold, dim } = coloursOf(screen);
  const counts = `${countOf(offer.names.length, "name")}, ${formatCount(await countMatched(offer))} matched:`;
  const lines = [
    wordsOf(partOf(offer), dim),
    wordsOf(`${counts} ${sampleOf(offer.names, SAMPLE).join(", ")}`),
    wordsOf(offer.why, dim),
  ];
  const details = lines.flatMap(([first, ...rest]) =>
    first ? flow([{ ...first, at: INDENT }, ...rest], 1, INDENT, screen.columns) : [],
  );
  return `${bold(`${offer.number}  `.padStart(INDENT) + printable(offer.place))}\n${details.join("")}`;
}

/** Each cloud's offers, with the place, the count, a sample and the evidence. */
export async function offersText(clouds: readonly CloudOffers[], screen = PLAIN): Promise<string> {
  const blocks = clouds.map(async ({ provider, action, offers, unread }) => {
    const causes = unread.map(({ cause }) => `A file that may be the list cannot be read: ${printable(cause)}\n`);
    const texts = await Promise.all(offers.map((offer) => offerText(offer, screen)));
    return [`${provider}: ${HEADINGS[action]}\n`, ...texts, ...causes].join("\n");
  });
  return (await Promise.all(blocks)).join("\n");
}

export async function offersJson(clouds: readonly CloudOffers[]): Promise<string> {
  const entries = clouds
    .flatMap(({ offers }) => offers)
    .map(async (offer) => {
      const { number, provider, entries: types, names, why } = offer;
      return {
        number,
        provider,
        types,
        names: names.length,
        matched: await countMatched(offer),
        sample: sampleOf(offer.names, SAMPLE),
        why,
      };
    });
  return `${JSON.stringify(await Promise.all(entries), null, 2)}\n`;
}

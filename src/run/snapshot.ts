import { nextStored, withEarlierKeys } from "../drift/store.js";
import { fromStored } from "../upstream/listing.js";
import { readSnapshot, updateSnapshot } from "../snapshot/file.js";
import { today } from "../snapshot/format.js";
import type { Snapshot } from "../snapshot/format.js";
import { compareLists } from "../drift/compare.js";
import { difference } from "../drift/alike.js";
import { servicesFrom } from "./options.js";
import type { Observer, RunOptions } from "./options.js";
import { prepare } from "./prepare.js";
import { checkServices } from "./services.js";
import { surveyAll } from "./survey.js";
import type { Survey } from "./survey.js";

/** Stores today's lists at `path`, and keeps the providers there that this run did not read. */
export async function runSnapshot(
  path: string,
  options: RunOptions,
  observer: Observer,
): Promise<{ surveys: Survey[]; written: boolean }> {
  const before: Snapshot = (await readSnapshot(path)) ?? new Map<string, never>();
  const surveys = await surveyAll(await prepare(options, observer), { gate: true });
  await checkServices(servicesFrom(options), surveys);

  const lists: Snapshot = new Map();
  for (const { plan, listing } of surveys) {
    const { provider } = plan;
    const stored = before.get(provider.name);
    const earlier = stored && fromStored(stored, provider);
    const now = withEarlierKeys(listing, earlier);
    // A snapshot raises no new alarm, and silences none that is already ringing.
    const ringing = earlier?.gone && !difference(provider, earlier, now) ? compareLists(plan, earlier, now).gone : [];
    const gone = ringing.filter(({ key }) => earlier?.gone?.some((old) => old.key === key));
    lists.set(provider.name, nextStored(provider, stored, { ...now, gone }, today()));
  }
  return { surveys, written: await updateSnapshot(path, before, lists) };
}

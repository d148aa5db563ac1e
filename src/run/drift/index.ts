import type { Declarations } from "../../declared/types.js";
import { reconcile } from "../../drift/api-versions.js";
import { whyNotComparable } from "../../drift/comparable.js";
import { compareLists } from "../../drift/compare.js";
import { withCarriedDates } from "../../drift/dates.js";
import type { GraceOptions } from "../../drift/grace.js";
import { implausibleLoss } from "../../drift/loss.js";
import { nextStored } from "../../drift/store.js";
import type { Drift } from "../../drift/types.js";
import { DiscoError } from "../../errors.js";
import type { Change } from "../../files/change.js";
import type { StoredList } from "../../matrix/stored-list.js";
import { readSnapshot, snapshotChange } from "../../snapshot/file.js";
import type { Snapshot } from "../../snapshot/format.js";
import { abridge } from "../../text/phrases.js";
import { fromStored } from "../../upstream/listing.js";
import type { Listing } from "../../upstream/listing.js";
import type { ProviderMatch } from "../match/one.js";
import type { Observer } from "../observer.js";
import { prepare } from "../prepare.js";
import type { Settings } from "../settings.js";
import { conflictingFlag, requestAsStored } from "./baseline-source.js";
import { olderRevisionNotices, readCurrentLists } from "./current-lists.js";
import { datesChange, readDates } from "./dates-file.js";
import { snapshotCommand } from "./snapshot-command.js";

export interface DriftRun {
  matches: ProviderMatch[];
  drifts: Drift[];
  /** These store today's lists in the baseline, and in the file of dates. */
  updates: Change[];
  /** Every file that the run uses. */
  files: string[];
}

export interface DriftOptions {
  /** Milliseconds, in place of the config's. */
  grace?: number;
  /** The caller will store `updates`. Only then can a grace start. */
  willUpdate?: boolean;
  /** The file that carries the dates of missed keys from run to run. */
  dates?: string;
}

/** One provider's list in the baseline, and the command that would store it anew. */
interface Baseline {
  stored: StoredList;
  command: string;
}

export async function runDrift(
  path: string,
  settings: Settings,
  observer: Observer,
  { grace, willUpdate = false, dates: datesPath }: DriftOptions = {},
): Promise<DriftRun> {
  const snapshot = await readSnapshot(path);
  if (!snapshot) {
    throw new DiscoError(`there is no baseline at ${path}`, `Make one with \`${snapshotCommand(path, settings)}\`.`);
  }
  const dates = await readDates(datesPath, path);
  const run = await prepare(settings, observer, [...snapshot.keys()]);
  const baselineOf = (declared: Declarations): Baseline => checkedBaseline(declared, snapshot, path, settings);
  // A wrong flag is refused before anything is fetched.
  run.declarations.forEach(baselineOf);

  const matches = await readCurrentLists(run, (request, declared) =>
    requestAsStored(baselineOf(declared).stored, request, settings),
  );
  const { today } = settings;
  const options = { today, grace: grace ?? run.grace ?? 0, storesDates: willUpdate };
  const lists: Snapshot = new Map();
  const drifts: Drift[] = [];
  for (const match of matches) {
    const { provider } = match.declared;
    const [baseline, carried] = [baselineOf(match.declared), dates.get(provider.name)];
    const { drift, now } = await compare(match, baseline, carried, options);
    for (const notice of noticesOf(drift, options)) observer.notify(`${provider.name}: ${notice}`);
    drifts.push(drift);

    const toCarry = nextStored(provider, carried ?? baseline.stored, now, today);
    dates.set(provider.name, toCarry);
    // Keep the day of the change, so that a baseline which waits in a pull request is not rewritten daily.
    const dated = { ...now, changed: toCarry.changed };
    lists.set(provider.name, carried ? nextStored(provider, baseline.stored, dated, today) : toCarry);
  }
  const updates = [snapshotChange(path, snapshot, lists)];
  if (datesPath !== undefined) updates.push(datesChange(datesPath, dates, snapshot));
  return { matches, drifts, updates, files: [...run.files, ...updates.map((update) => update.path)] };
}

function checkedBaseline({ provider }: Declarations, snapshot: Snapshot, path: string, settings: Settings): Baseline {
  const stored = snapshot.get(provider.name);
  const command = snapshotCommand(path, { ...settings, providers: [provider.name] }, stored);
  if (!stored) {
    const hint = `Add it with \`${command}\`, or leave it out with --provider.`;
    throw new DiscoError(`${path} has no list for ${provider.name}`, hint);
  }
  if (settings.upstream !== undefined) return { stored, command };
  if (stored.source === "file") {
    throw new DiscoError(`${provider.name}: the baseline was made from a file`, "Pass today's list with --upstream.");
  }
  const conflict = conflictingFlag(provider, stored, settings);
  if (conflict) throw notComparable(provider.name, conflict, command);
  return { stored, command };
}

function notComparable(provider: string, cause: string, command: string): DiscoError {
  const hint = `Leave out the flag or variable that contradicts the baseline, or make a new one with \`${command}\`.`;
  return new DiscoError(`${provider}: unlike lists cannot be compared: ${cause}`, hint);
}

/** The drift, and today's list as it is to be stored. */
async function compare(
  { declared, listing }: ProviderMatch,
  { stored, command }: Baseline,
  carried: StoredList | undefined,
  options: GraceOptions,
): Promise<{ drift: Drift; now: Listing }> {
  const { provider } = declared;
  const committed = fromStored(stored, provider);
  const mismatch = whyNotComparable(provider, committed, listing);
  if (mismatch) throw notComparable(provider.name, mismatch, command);

  const before = carried ? withCarriedDates(committed, fromStored(carried, provider)) : committed;
  const reconciled = reconcile(listing, before);
  const loss = implausibleLoss(before, reconciled);
  if (loss) {
    throw new DiscoError(
      `${provider.name}: ${loss}, which looks like a fault of the registry`,
      `Try again later. If the loss is real, accept it with \`${command}\`.`,
    );
  }

  const bundledDetails = declared.only.length > 0 ? await provider.knownDetails?.() : undefined;
  const { drift, gone } = compareLists(declared, before, reconciled, options, ({ key, facts }) => ({
    ...bundledDetails?.(key)?.facts,
    ...facts,
  }));
  return { drift, now: { ...reconciled.now, gone } };
}

function noticesOf({ skipped, unconfirmed, broken }: Drift, { grace, storesDates }: GraceOptions): string[] {
  const lacksGrace = grace > 0 && !storesDates && broken.some(({ isNew }) => isNew);
  return [
    ...olderRevisionNotices(skipped),
    ...(unconfirmed.length > 0 ? [`not judged, and kept as the baseline has them: ${abridge(unconfirmed, 5)}`] : []),
    ...(lacksGrace ? ["a grace starts only under --update, so a newly broken type has none"] : []),
  ];
}

// Moves the dates of missed keys from one baseline to another. `disco drift` does all the judging.
//   start MERGED CARRIED      prints MERGED, as it would be had it seen the missed keys go and come back
//   backdate NEW TONIGHT      prints NEW, with the dates of TONIGHT
import { readFileSync } from "node:fs";
import { argv, stdout } from "node:process";

/**
 * @typedef {{ key: string, since?: string }} Gone
 * @typedef {string | { key: string }} Entry
 * @typedef {Record<string, Record<string, string>>} Revisions
 * @typedef {{ changed: string, revisions?: Revisions, gone?: Gone[], services: Record<string, Entry[]> }} List
 */

/** @type {(text: string) => { providers: Record<string, List> }} */
const parse = (text) => JSON.parse(text.replace(/^\uFEFF/, ""));

/** @type {(entry: Entry) => string} */
const foldedKey = (entry) => (typeof entry === "string" ? entry : entry.key).toLowerCase();

/** @type {(entries?: Entry[]) => (entry: Entry) => boolean} */
function isAmong(entries = []) {
  const keys = new Set(entries.map(foldedKey));
  return (entry) => keys.has(foldedKey(entry));
}

/**
 * During a rollout an older document still lists the missed key, and must not pass for its return.
 * @type {(merged?: Revisions, carried?: Revisions) => Revisions | undefined}
 */
function newestRevisions(merged = {}, carried = {}) {
  const newest = Object.entries({ ...carried, ...merged }).map(([service, own]) => {
    const later = Object.entries(carried[service] ?? {}).filter(([part, revision]) => revision > (own[part] ?? ""));
    return [service, { ...own, ...Object.fromEntries(later) }];
  });
  return newest.length > 0 ? Object.fromEntries(newest) : undefined;
}

/** @type {(merged: List, carried: List) => List} */
function withDates(merged, carried) {
  const wasGone = isAmong(merged.gone);
  const wasListed = isAmong(Object.values(merged.services).flat());
  // A key that the merged baseline no longer knows at all has been accepted as gone.
  const missed = (carried.gone ?? []).filter((gone) => gone.since && (wasGone(gone) || wasListed(gone)));
  const back = Object.entries(carried.services).flatMap(([service, entries]) =>
    entries.filter(wasGone).map((entry) => ({ service, entry })),
  );
  if (missed.length + back.length === 0) return merged;

  const isMissed = isAmong(missed);
  const isBack = isAmong(back.map(({ entry }) => entry));
  const services = new Map(
    Object.entries(merged.services).map(([service, entries]) => [service, entries.filter((own) => !isMissed(own))]),
  );
  for (const { service, entry } of back) services.set(service, [...(services.get(service) ?? []), entry]);
  return {
    ...merged,
    changed: carried.changed,
    revisions: newestRevisions(merged.revisions, carried.revisions),
    gone: [...(merged.gone ?? []).filter((gone) => !isMissed(gone) && !isBack(gone)), ...missed],
    services: Object.fromEntries(services),
  };
}

/** @type {(mergedText: string, carriedText: string) => string} */
function start(mergedText, carriedText) {
  const merged = parse(mergedText);
  for (const [name, carried] of Object.entries(parse(carriedText).providers)) {
    if (Object.hasOwn(merged.providers, name)) merged.providers[name] = withDates(merged.providers[name], carried);
  }
  return JSON.stringify(merged, null, 2);
}

const DATED_KEY = /("key":\s*("(?:[^"\\]|\\.)*")[^{}]*?"since":\s*")([^"]*)/g;

/**
 * Edits the text in place, so that the file stays as disco lays it out.
 * @type {(text: string, tonightText: string) => string}
 */
function backdate(text, tonightText) {
  const gone = Object.values(parse(tonightText).providers).flatMap((list) => list.gone ?? []);
  const dates = new Map(gone.map((entry) => [foldedKey(entry), entry.since]));
  return text.replace(DATED_KEY, (_, head, key, since) => head + (dates.get(foldedKey(JSON.parse(key))) ?? since));
}

const [command, ...paths] = argv.slice(2);
stdout.write({ start, backdate }[command](...paths.map((path) => readFileSync(path, "utf8"))));

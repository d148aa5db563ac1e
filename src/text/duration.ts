export const DAY_MS = 86_400_000;

const UNIT_MS = new Map([
  ["ms", 1],
  ["s", 1000],
  ["m", 60_000],
  ["h", 3_600_000],
  ["d", DAY_MS],
]);

/** Reads a duration such as `90s` or `14d`. Only zero may go without a unit. */
export function millisecondsIn(duration: string): number | undefined {
  if (duration === "0") return 0;
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?)([a-z]+)$/.exec(duration) ?? [];
  const unitMs = UNIT_MS.get(unit);
  return unitMs && Number(amount) * unitMs;
}

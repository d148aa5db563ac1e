import { DiscoError } from "../errors.js";
import { markersIn } from "../files/markers.js";
import { lineAt } from "../files/text.js";

const START = "<!-- disco:start -->";
const END = "<!-- disco:end -->";

/** A file's bytes with a markdown report between its markers, in its own line ends. A new file gets the markers. */
export function spliceReport(existing: Buffer | undefined, report: string, path: string): Buffer {
  if (existing === undefined) return Buffer.from(`${START}\n\n${report}\n${END}\n`);

  // One character for each byte, so that offsets hold in any encoding that extends ASCII.
  const text = existing.toString("latin1");
  const markers = markersIn(text);
  const [start, end, extra] = markers;
  if (start?.kind !== "start" || end?.kind !== "end" || extra) {
    const found = markers.map((marker) => `disco:${marker.kind} on line ${lineAt(text, marker.from)}`);
    throw new DiscoError(
      found.length > 0 ? `${path} needs one pair of markers, and has ${found.join(", ")}` : `${path} has no markers`,
      `Put ${START} and then ${END} where the report belongs, and save the file as UTF-8.`,
    );
  }

  const from = start.to;
  const lineEnd = /\r?\n/.exec(text.slice(from))?.[0] ?? /\r?\n/.exec(text)?.[0] ?? "\n";
  const body = Buffer.from(`\n\n${report}\n`.replaceAll("\n", lineEnd));
  return Buffer.concat([existing.subarray(0, from), body, existing.subarray(end.from)]);
}

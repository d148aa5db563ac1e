import escapeHtml from "escape-html";
import { progressOf, summarize, unexpectedMisses } from "../../matrix/summary.js";
import { Bucket } from "../../matrix/types.js";
import type { Matrix } from "../../matrix/types.js";
import { abridge, countOf, formatCount, formatPercent } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { nextUpLines } from "../next.js";
import { namesMatched, narrowing, resourceShare } from "../qualifiers.js";
import { sourceLine } from "../view.js";

export function text(value: string): string {
  return escapeHtml(printable(value));
}

function viewLink(filters: Record<string, string>): string {
  return escapeHtml(`#${new URLSearchParams(filters).toString()}`);
}

/** The upstream-missing rows that are not pending. They come first, since only they need action today. */
export function missingBanner(matrices: readonly Matrix[]): string {
  const missing = matrices.flatMap(unexpectedMisses);
  if (missing.length === 0) return "";
  const names = abridge([...new Set(missing.map(({ discoType = "" }) => `<code>${text(discoType)}</code>`))], 4);
  const hasPending = matrices.some(({ rows }) => rows.some(({ pending }) => pending));
  return `<div class="banner" role="alert">
<p><strong>${countOf(missing.length, "upstream-missing row")}.</strong> The source has no key for ${names}.</p>
<a href="${viewLink({ bucket: Bucket.UpstreamMissing, ...(hasPending && { pending: "hide" }) })}">Show ${missing.length === 1 ? "it" : "them"}</a>
</div>`;
}

export function card(matrix: Matrix): string {
  const { provider } = matrix;
  const { percent, covered, uncovered, ignored, synthetic, upstreamMissing } = summarize(matrix);
  const { done, total } = progressOf(matrix.rows);
  const [narrowed, resources] = [narrowing(matrix), resourceShare(matrix)];
  const ofTypes = `${formatCount(done)} of ${countOf(total, "type")}`;
  const figure = resources
    ? `<strong>${resources.percent}%</strong> <span>of your ${resources.total} are of a covered type</span>`
    : `<strong>${formatPercent(percent)}</strong> ${ofTypes}`;
  const notes = [resources && `${ofTypes} covered (${formatPercent(percent)})`, namesMatched(matrix)].filter(Boolean);
  const alarmed = unexpectedMisses(matrix).length > 0 ? Bucket.UpstreamMissing : undefined;
  const items = Object.entries({ covered, uncovered, synthetic, [Bucket.UpstreamMissing]: upstreamMissing }).map(
    ([bucket, count]) =>
      `<li><a${bucket === alarmed ? ' class="alarm"' : ""} href="${viewLink({ provider, bucket })}"><b>${formatCount(count)}</b> ${bucket}</a></li>`,
  );
  return `<article class="card">
<h2>${text(provider)}</h2>
<p class="figure">${figure}${narrowed ? ` <em>${text(narrowed)}</em>` : ""}</p>
<progress max="100" value="${resources?.percent ?? percent}" aria-label="${text(provider)} coverage"></progress>
<ul>${items.join("")}</ul>
${notes.length > 0 ? `<p class="names">${notes.join(". ")}.</p>` : ""}
<p class="source">Source: ${text(sourceLine(matrix) ?? "not given")}.${ignored > 0 ? ` The share leaves out ${countOf(ignored, matrix.against ? "ignored type" : "ignored key")}.` : ""}</p>
</article>`;
}

/** The page's script draws the tiles, since their layout depends on the window. */
export function serviceMap(matrix: Matrix): string {
  const next = nextUpLines(matrix, text).map(({ label, items }) => `<dt>${label}</dt><dd>${items.join(", ")}</dd>`);
  return `<h3>${text(matrix.provider)}</h3>
<div class="map" role="group" aria-label="${text(matrix.provider)} services. Use the arrow keys to move between them."></div>
${next.length > 0 ? `<dl class="next">${next.join("")}</dl>` : ""}`;
}

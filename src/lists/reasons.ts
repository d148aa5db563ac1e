/** Why a name is declared or left out. `disco types` shows the id. */
export interface Reason {
  id: string;
  why: string;
  /** How the line that accounts for a file counts the names that this leaves out. Without it, they are not counted. */
  countedAs?: string;
}

export const NOT_SUPPORTED = "marked as not supported";
export const MENTIONED = "only mentioned";

function byId<const Id extends string>(reasons: (Reason & { id: Id })[]): Record<Id, Reason> {
  return Object.fromEntries(reasons.map((reason) => [reason.id, reason])) as Record<Id, Reason & { id: Id }>;
}

/** What a file's own markup leaves out. These hold under `exact` too. */
export const MARKUP = byId([
  { id: "unticked-box", why: "Its box is not ticked.", countedAs: NOT_SUPPORTED },
  { id: "struck", why: "It is struck through.", countedAs: NOT_SUPPORTED },
  { id: "no-name", why: "It stands where a name should, and is other text.", countedAs: "with no type name" },
  { id: "group-row", why: "It is the one bold or spanning cell of its row.", countedAs: "taken for a group's label" },
  { id: "data-source", why: "Terraform says that it is a data source.", countedAs: "under data sources" },
  { id: "no-cloud", why: "Its Terraform provider is of no cloud, as `random` is.", countedAs: "of other providers" },
  {
    id: "not-a-resource",
    why: "It is one of Pulumi's `types` or `functions`.",
    countedAs: "among types and functions",
  },
]);

/** What a selector's own fields decide. */
export const SELECTED = byId([
  { id: "selected", why: "The selector names the place where it stands." },
  { id: "section", why: "It is outside the selector's `section`." },
  { id: "except", why: "It is under a title in the selector's `except`." },
  { id: "depth", why: "It is not at the selector's `depth`." },
  { id: "skip", why: "It is in the selector's `skip`." },
  { id: "unless", why: "Its row has a value in the selector's `unless`.", countedAs: NOT_SUPPORTED },
  { id: "prefixed", why: "It has no cloud's prefix, and the selector says `prefixed`.", countedAs: "with no prefix" },
  { id: "elsewhere", why: "It is not in the selector's `column` or `from`.", countedAs: MENTIONED },
]);

/** The names that come from no list. */
export const WRITTEN = byId([
  { id: "pattern", why: "The pattern captures it." },
  { id: "manifest", why: "A manifest or a report of disco's names it." },
  { id: "other-cloud", why: "It is of another cloud than the provider that lists this file." },
]);

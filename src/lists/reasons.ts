/** The headings under which stderr counts what was left out. */
export const COUNTS = {
  unsupported: "marked as not supported",
  mentioned: "only mentioned",
  otherList: "in lists of something else",
  otherColumn: "in other columns or lists",
  note: "in notes on a name",
  noName: "with no type name",
  noPrefix: "with no cloud's prefix",
  title: "taken for a title",
  label: "taken for a group's label",
  variable: "taken for a variable",
  dataSource: "under data sources",
  otherProvider: "of other providers",
  notResource: "among types and functions",
  sideFile: "among tests, READMEs and the like",
};

/** Why a name is declared or left out. `disco types` shows the id. */
export interface Reason {
  id: string;
  why: string;
  /** Without it, what this leaves out is not counted on stderr. */
  countedAs?: keyof typeof COUNTS;
}

function byId<const Id extends string>(reasons: (Reason & { id: Id })[]): Record<Id, Reason> {
  return Object.fromEntries(reasons.map((reason) => [reason.id, reason])) as Record<Id, Reason & { id: Id }>;
}

/** What a file's own markup leaves out. These hold under `exact` too. */
export const MARKUP = byId([
  { id: "unticked-box", why: "Its box is not ticked.", countedAs: "unsupported" },
  { id: "struck", why: "It is struck through.", countedAs: "unsupported" },
  { id: "no-name", why: "It stands where a name should, and is other text.", countedAs: "noName" },
  { id: "group-row", why: "It is the one bold or spanning cell of its row.", countedAs: "label" },
  { id: "data-source", why: "Terraform says that it is a data source.", countedAs: "dataSource" },
  { id: "no-cloud", why: "It is a resource of no cloud, as `random_id` is.", countedAs: "otherProvider" },
  { id: "not-a-resource", why: "It is one of Pulumi's `types` or `functions`.", countedAs: "notResource" },
]);

/** What a selector's own fields decide. */
export const SELECTED = byId([
  { id: "selected", why: "The selector names the place where it stands." },
  { id: "section", why: "It is outside the selector's `section`." },
  { id: "except", why: "It is under a title in the selector's `except`." },
  { id: "depth", why: "It is not at the selector's `depth`." },
  { id: "skip", why: "It is in the selector's `skip`." },
  { id: "unless", why: "Its row has a value in the selector's `unless`.", countedAs: "unsupported" },
  { id: "prefixed", why: "It has no cloud's prefix, and the selector says `prefixed`.", countedAs: "noPrefix" },
  { id: "elsewhere", why: "It is not in the selector's `column` or `from`.", countedAs: "mentioned" },
]);

/** The reasons that come from a manifest, and not from a list. */
export const WRITTEN = byId([
  { id: "pattern", why: "The pattern captures it." },
  { id: "manifest", why: "A manifest or a report of disco's names it." },
  { id: "other-cloud", why: "It is of another cloud than the provider that lists this file." },
]);

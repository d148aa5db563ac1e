/** A failure that the user can mend. The command prints it without a stack trace and exits 2. */
export class DiscoError extends Error {
  override name = "DiscoError";

  constructor(
    message: string,
    /** The next step, as a sentence. */
    readonly hint: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function firstLineOf(error: unknown): string {
  return (messageOf(error).trim().split("\n")[0] ?? "").trim();
}

/** The `code` of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Tells the user of something that is no failure. */
export type Notify = (message: string) => void;

export function sayingEachOnce(notify: Notify): Notify {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) notify(message);
    said.add(message);
  };
}

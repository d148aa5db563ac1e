/** Receives a run's notices, log lines and progress. */
export interface Observer {
  notify(message: string): void;
  /** Told, in a sentence for the user, when the built-in catalogue stands in for a project's types. */
  onCatalogue?: (notice: string) => void;
  log?: (provider: string, line: string) => void;
  progress?: (provider: string, event: "start" | "request" | "end") => void;
}

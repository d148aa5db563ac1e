/** How a run tells of what it is doing. */
export interface Observer {
  notify(message: string): void;
  log?: (provider: string, line: string) => void;
  progress?: (provider: string, event: "start" | "request" | "end") => void;
}

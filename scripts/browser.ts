import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import type { Browser } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** The system's Chromium: the one that CHROMIUM_PATH names, or the first on PATH. */
export function launchChromium(): Promise<Browser> {
  const onPath = NAMES.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM_PATH ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("Chromium was not found. Install it, or set CHROMIUM_PATH.");
  // No name resolves, so that the browser's own background traffic goes nowhere.
  return chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND", "--disable-quic"] });
}

import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../browser.js";
import { DISCO, scratch, scratchFile } from "./measure.js";
import type { Result } from "./measure.js";

const QUERY = "microsoft.network vir";

// From the key going down to the first task after the frame that shows its result.
const STOPWATCH = `window.repaints = [];
addEventListener("keydown", ({ timeStamp }) => (window.pressedAt = timeStamp), true);
addEventListener("input", () => requestAnimationFrame(() => setTimeout(() => repaints.push(performance.now() - pressedAt))));`;

export async function keystrokes(): Promise<Result[]> {
  const html = execFileSync(process.execPath, [DISCO, "coverage", "--offline", "--all-services", "-o", "html"], {
    cwd: scratch,
    maxBuffer: 1 << 24,
    stdio: "pipe",
  });
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.goto(pathToFileURL(scratchFile("page.html", html.toString())).href);
  await page.evaluate(STOPWATCH);
  await page.getByRole("searchbox").click();
  await page.waitForTimeout(1000);
  await page.keyboard.type(QUERY, { delay: 150 });
  const times = await page.evaluate<number[]>("repaints");
  await browser.close();

  const slowest = Math.max(...times);
  const median = times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;
  const measured = `${slowest.toFixed(0)} ms (median ${median.toFixed(0)} ms)`;
  return [
    {
      name: `The slowest of ${times.length} keystrokes in the page`,
      measured,
      target: "50 ms",
      isMet: times.length > 0 && slowest <= 50,
    },
    {
      name: "The page, with every service",
      measured: `${(html.length / 1e6).toFixed(2)} MB`,
      target: "1.5 MB",
      isMet: html.length <= 1.5e6,
    },
  ];
}

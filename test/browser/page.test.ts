import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../scripts/browser.js";
import { printable } from "../../src/text/printable.js";
import { sandbox } from "../support/sandbox.js";
import { HOSTILE_NAMES } from "../support/small-matrix.js";

const { disco, cwd, read } = sandbox({ "aws.json": { provider: "aws", types: ["aws:sqs:queue", ...HOSTILE_NAMES] } });
const URL = pathToFileURL(join(cwd, "page.html")).href;
let browser;

beforeAll(async () => {
  await disco("coverage --offline --all-services --provider aws,azure,gcp --types aws.json -o html --write page.html");
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Whatever the test does, the page may log no error, open no dialog and load nothing. */
async function open(url = URL, options = {}) {
  const page = await browser.newPage(options);
  const incidents = [];
  page.on("console", (message) => message.type() === "error" && incidents.push(message.text()));
  page.on("pageerror", (error) => incidents.push(error.message));
  page.on("dialog", (dialog) => incidents.push(dialog.message()));
  page.on("request", (request) => request.url().startsWith(URL) || incidents.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(incidents).toEqual([]);
  });
  await page.goto(url);
  const column = (number) => page.locator(`tbody td:nth-child(${number})`).allInnerTexts();
  return { page, column, distinctIn: async (number) => [...new Set(await column(number))] };
}

test("is small, and has each cloud's share and source on top", async () => {
  expect(Buffer.byteLength(read("page.html"))).toBeLessThan(1_500_000);
  const cards = await (await open()).page.getByRole("article").allInnerTexts();
  expect(cards).toEqual(
    ["aws", "azure", "gcp"].map((name) => expect.stringMatching(RegExp(`^${name}[^]*%[^]*Source: bundled`, "i"))),
  );
});

test("leads from its alert to the upstream-missing rows, whose names are text", async () => {
  const { page, column } = await open();
  await page.getByRole("alert").getByRole("link").click();
  await expect.poll(async () => (await column(3)).sort()).toEqual(HOSTILE_NAMES.map(printable).sort());
  expect(await page.locator("img").count()).toBe(0);
});

test("searches as one types, and links a key to its reference", async () => {
  const { page, column } = await open();
  await page.getByRole("searchbox").pressSequentially("SQS queuepol");
  expect(await column(4)).toEqual(["AWS::SQS::QueuePolicy"]);
  expect(await page.locator("tbody a").getAttribute("href")).toMatch(
    /docs.aws.amazon.com.*aws-resource-sqs-queuepolicy/,
  );
});

test("filters by provider, bucket and ignored", async () => {
  const { page, column, distinctIn } = await open();
  await page.getByLabel("Provider", { exact: true }).selectOption("gcp");
  await page.getByLabel("Bucket", { exact: true }).selectOption("uncovered");
  expect(await distinctIn(1)).toEqual(["uncovered"]);
  for (const [choice, isIgnored] of Object.entries({ only: true, hide: false })) {
    await page.getByLabel("Ignored", { exact: true }).selectOption(choice);
    const keys = await column(4);
    expect(
      keys.filter((key) => key.includes(".googleapis.com/") && key.includes("ignored:") === isIgnored),
    ).toHaveLength(60);
  }
  await page.getByRole("button", { name: "Show 500 more" }).click();
  expect(await column(4)).toHaveLength(560);
});

test("narrows to a service on a click, in a URL that can be shared, and goes back", async () => {
  const { page, column, distinctIn } = await open();
  await page.getByRole("button", { name: /^ec2 / }).click();
  expect(await distinctIn(2)).toEqual(["aws ec2"]);
  await page.getByRole("searchbox").fill("vpn");

  const shared = await open(await page.evaluate("location.href"));
  expect(await shared.page.getByRole("searchbox").inputValue()).toBe("vpn");
  expect(await shared.column(4)).toEqual(await column(4));
  expect(await column(4)).toContain("AWS::EC2::VPNGateway");

  await page.goBack();
  await expect.poll(() => page.getByRole("status").innerText()).toMatch(/^[\d,]+ rows$/);
});

test("lets the keyboard choose a service", async () => {
  const { page, distinctIn } = await open();
  const tiles = page.getByRole("group").first().getByRole("button");
  await tiles.first().focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  expect(await distinctIn(2)).toEqual([`aws ${await tiles.nth(1).getAttribute("value")}`]);
});

test.each([
  ["light", 1280],
  ["dark", 1280],
  ["light", 360],
  ["dark", 360],
])("in %s at %i pixels has no serious axe finding, and does not scroll sideways", async (colorScheme, width) => {
  const { page } = await open(URL, { colorScheme, viewport: { width, height: 800 } });
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
});

import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../scripts/browser.js";
import { printable } from "../../src/text/printable.js";
import { sandbox } from "../support/sandbox.js";
import { HOSTILE_NAMES } from "../support/small-matrix.js";

const services = {
  s3: ["AWS::S3::Bucket", "AWS::S3::BucketPolicy"],
  sqs: [{ key: "AWS::SQS::Queue", missingIn: ["us-west-1"] }],
};
const { disco, cwd, read } = sandbox({
  "counts.csv": "Type,Count\nAWS::SQS::Queue,1000\nAWS::EC2::Volume,3000\nAWS::IAM::Role,5\nAWS::IAM::User,5\n",
  "all.json": { providers: { aws: { types: ["aws:sqs:queue", ...HOSTILE_NAMES] }, azure: {}, gcp: {} } },
  "narrow.json": { provider: "aws", types: ["aws:sqs:queue", "aws:old:thing"], pending: ["aws:old:thing"] },
  "saved.json": {
    format: "disco-snapshot",
    version: 2,
    providers: { aws: { source: "public", origin: "a test", changed: "2026-01-01", services } },
  },
});
const FOLDER = pathToFileURL(cwd).href;
const [URL, NARROWED] = [`${FOLDER}/page.html`, `${FOLDER}/narrowed.html`];
let browser;

beforeAll(async () => {
  await disco("coverage --offline --all-services --config all.json -o html --write page.html");
  await disco("coverage --upstream saved.json --types narrow.json --only taggable --write narrowed.html");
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
  page.on("request", (request) => request.url().startsWith(url.split("#")[0]) || incidents.push(request.url()));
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
    ).toHaveLength(40);
  }
  await page.getByRole("button", { name: "Show 500 more" }).click();
  expect(await column(4)).toHaveLength(540);
});

test("filters by facts, in a URL that can be shared", async () => {
  const { page, column } = await open();
  await page.getByLabel("Top-level").selectOption("no");
  await page.getByLabel("Stable", { exact: true }).selectOption("yes");
  const shown = await column(5);
  expect(shown.filter((facts) => /(?<!not )stable not top-level/.test(facts))).toHaveLength(40);
  expect(await (await open(await page.evaluate("location.href"))).column(5)).toEqual(shown);

  await page.getByLabel("Listable").selectOption("unknown");
  expect((await column(2)).filter((service) => service.startsWith("azure "))).toHaveLength(40);
});

test("says how it was narrowed, and shows pending names and missing regions without an alarm", async () => {
  const { page, column } = await open(NARROWED);
  expect(await page.getByRole("article").innerText()).toMatch(
    /50\.0% 1 of 2 types\s+only taggable[^]*1 of 2 names matched, 1 pending/,
  );
  expect(await page.locator("[role=alert], .alarm, .flagged, #listable").count()).toBe(0);

  await page.getByLabel("Pending").selectOption("only");
  expect(await column(3)).toEqual(["aws:old:thing"]);
  await page.getByRole("button", { name: "Clear filters" }).click();
  await page.getByLabel("Missing in").selectOption("us-west-1");
  expect(await column(4)).toEqual(["AWS::SQS::Queue\nmissing in us-west-1"]);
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
  ["light", 1280, URL],
  ["dark", 1280, URL],
  ["light", 360, URL],
  ["dark", 360, URL],
  ["light", 900, NARROWED],
])("in %s at %i pixels has no serious axe finding, and does not scroll sideways", async (colorScheme, width, url) => {
  const { page } = await open(url, { colorScheme, viewport: { width, height: 800 } });
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
});

test("an inventory's page leads with its resources, sizes the map by them, and fits a phone", async () => {
  await disco("coverage --offline --types narrow.json --against counts.csv --write inventory.html");
  const { page } = await open(`${FOLDER}/inventory.html`, { viewport: { width: 360, height: 800 } });
  expect(await page.textContent(".figure")).toBe(
    "25% of your 4,010 resources are of a covered type against counts.csv",
  );
  const areaOf = async (service) => {
    const { width, height } = await page.locator(`.tile[value="${service}"]`).boundingBox();
    return width * height;
  };
  expect((await areaOf("ec2")) / (await areaOf("sqs"))).toBeCloseTo(3, 0);
  expect(await page.textContent("tbody tr")).toContain("AWS::EC2::Volume3,000 resources");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

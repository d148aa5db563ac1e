import { formatCount } from "../../src/text/phrases.js";
import { bestOf, DISCO, scratchFile, seconds } from "./measure.js";
import type { Result } from "./measure.js";

interface Growth {
  what: string;
  /** The size of the smaller input. The larger has ten times as many. */
  count: number;
  extension: string;
  content: (count: number) => string;
}

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");

// Inputs that a careless reader takes in quadratic time.
const CASES: Growth[] = [
  {
    what: "records with unlike fields",
    count: 2000,
    extension: "jsonl",
    content: (count) => lines(count, (index) => JSON.stringify({ type: `aws_a_b${index}`, [`field${index}`]: "x" })),
  },
  {
    what: "spaces in a row",
    count: 200_000,
    extension: "txt",
    content: (count) => `aws_s3_bucket${" ".repeat(count)}a remark\n${" ".repeat(count)}\naws_sqs_queue\n`,
  },
  {
    what: "YAML aliases",
    count: 2000,
    extension: "yaml",
    content: (count) => `aws_a: &shared { note: x }\n${lines(count, (index) => `aws_a_b${index}: *shared`)}`,
  },
  {
    what: "stale aliases",
    count: 2000,
    extension: "yaml",
    content: (count) => `types: [aws_a]\naliases:\n${lines(count, (index) => `  aws_old${index}: AWS::S3::Bucket`)}`,
  },
];

export async function growth(): Promise<Result[]> {
  const results: Result[] = [];
  for (const { what, count, extension, content } of CASES) {
    const commands = [count, count * 10].map((size) => {
      const types = scratchFile(`growth-${size}.${extension}`, content(size));
      return [DISCO, "coverage", "--offline", "--summary", "--types", types];
    });
    const [small = NaN, large = NaN] = await bestOf(3, commands);
    results.push({
      name: `${formatCount(count * 10)} ${what}, against ${formatCount(count)}`,
      measured: `${(large / small).toFixed(1)}× (${seconds(large)})`,
      target: "11×",
      isMet: large <= 11 * small,
    });
  }
  return results;
}

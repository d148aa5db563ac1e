import { describe, expect, test } from "vitest";
import { readFile, table } from "./support/reading.js";

const cases = (rows) =>
  test.each(rows.map(([title, file, content, names, selection]) => ({ title, file, content, names, selection })))(
    "$title",
    async ({ file, content, names, selection }) => {
      expect((await readFile(file, content, selection)).names.toSorted()).toEqual(names.split(" ").toSorted());
    },
  );
const AWS = { provider: "aws" };

// prettier-ignore
describe("marks", () => cases([
  ["words and symbols", "a.md", table("Resource|Status", "aws_a|GA", "aws_b|Beta", "aws_c|Not yet", "aws_d|🚧 soon", "aws_e|-", "aws_f|Deprecated", "aws_g|No (see #4)", "aws_h|⚠️ read only"), "aws_a aws_b aws_f aws_h"],
  ["short codes, with blanks, over two tables", "a.md", `${table("Type|Coverage", "*AWS::A::A*|:thumbsup:", "*AWS::A::B*|")}\n## More\n\n${table("Type|Coverage", "*aws_c*|")}`, "AWS::A::A"],
  ["an x among blanks ticks", "a.csv", "type,done\naws_a,x\naws_b,\n", "aws_a"],
  ["an x among ticks denies", "a.csv", "type,done\naws_a,✓\naws_b,x\n", "aws_a"],
  ["ones and zeros", "a.tsv", "resource\tis_supported\naws_a\t1\naws_b\t0\n", "aws_a"],
  ["blanks where only the exceptions are marked", "a.md", table("Type|Status", "aws_a|", "aws_b|beta", "aws_c|planned"), "aws_a aws_b"],
  ["symbols under no title", "a.md", table(" |Type", "✅|aws_a", "❌|aws_b"), "aws_a"],
  ["images", "a.md", table("Type|Supported", "aws_a|![yes](y.svg)", "aws_b|![no](n.svg)"), "aws_a"],
  ["a column that says the opposite", "a.csv", "type,unsupported\naws_a,no\naws_b,yes\naws_c,\n", "aws_a aws_c"],
  ["support beside other facts", "a.md", table("Type|Taggable|Supported?|Deprecated", "aws_a|❌|✅|no", "aws_b|✅|❌|no"), "aws_a"],
  ["support of something else", "a.md", table("Type|Supports tags|Import support|Deep mode", "aws_a|❌|❌|❌", "aws_b|✅|✅|✅"), "aws_a aws_b"],
  ["no operation at all", "a.md", table("Resource|Create|Update|Delete", "AWS::A::A|✅|-|✅", "AWS::A::B|❌|❌|❌", "AWS::A::C|✅|✅|✅"), "AWS::A::A AWS::A::C"],
  ["a verdict among notes", "a.md", table("Type|Notes", "aws_a|No tags", "aws_b|Not supported yet", "aws_c|Not supported in China"), "aws_a aws_c"],
  ["marks for each cloud", "a.md", table("AWS|Done|GCP|Done", "aws_a|✅|google_a|❌", "aws_b|❌|google_b|✅"), "aws_a google_b"],
  ["a column of what is missing", "a.md", table("Supported|Not supported", "aws_a|aws_b", "aws_c|aws_d"), "aws_a aws_c"],
  ["a row that heads those after it", "a.md", table("Type|Since", "aws_a|1.0", "**Planned**|", "aws_b|"), "aws_a"],
  ["remarks", "a.md", "- aws_a (beta)\n- aws_b (planned)\n- aws_c - not supported\n- aws_d ❌\n- ❌ aws_e\n- aws_f: no tags\n- ~~`aws_g`~~ gone\n- aws_h ✅\n- :x: aws_i\n- aws_j_queue — queues (coming soon)\n", "aws_a aws_f aws_h"],
  ["one of several", "a.md", "- aws_a, ~~aws_b~~, aws_c (planned), aws_d\n- ✅ aws_e ❌ aws_f\n- aws_g ✅, aws_h ❌\n", "aws_a aws_d aws_e aws_g"],
  ["plain text", "a.txt", "[x] aws_a\n[ ] aws_b\naws_c  # planned\naws_d  # no tags\n✗ aws_e\naws_f no\n", "aws_a aws_d"],
  ["labels in plain text", "a.txt", "Supported:\naws_a\n\nNot supported:\naws_b\n", "aws_a"],
  ["comments as labels", "a.txt", "# TODO: sort these\naws_a\n# Unsupported\naws_b\n# Storage\naws_c\n", "aws_a aws_c"],
  ["underlined headings", "a.rst", "Supported\n=========\n\naws_a\n\nPlanned\n=======\n\naws_b\n", "aws_a"],
  ["columns lined up with spaces", "a.txt", "TYPE      GLOBAL   SUPPORTED\naws_a     no       yes\naws_b     yes      no\n", "aws_a"],
  ["a drawn table", "a.txt", "+-------+-----------+\n| Type  | Supported |\n+-------+-----------+\n| aws_a | yes       |\n| aws_b | no        |\n+-------+-----------+\n", "aws_a"],
  ["sections end at the next heading", "a.md", "## Unsupported\n### S3\n- aws_a\n## Storage\n- aws_b\n## Roadmap\n- [x] aws_c\n- aws_d\n## Data Sources\n- aws_e\n", "aws_b aws_c"],
  ["sentences that lead into a list", "a.md", "We scan:\n\n- aws_a\n\nThe following are not currently supported:\n\n- aws_b\n\nAnything not listed here is not supported:\n\n- aws_c\n\n**Planned**\n\n- aws_d\n", "aws_a aws_c"],
  ["a bold label and then a sentence", "a.md", "- aws_a\n\n**Not supported**\n\nAsk if you need one.\n\n- aws_b\n", "aws_a"],
  ["headings that deny something else", "a.md", "## Supported and planned types\n- aws_a\n## Types that do not support tags\n- aws_b\n## Partially supported\n- aws_c\n", "aws_a aws_b aws_c"],
  ["a folded section", "a.md", "<details>\n<summary><b>Not implemented</b></summary>\n\n- aws_a\n\n</details>\n\n- aws_b\n", "aws_b"],
  ["a label in a line", "a.md", "Supported: `aws_a`, `aws_b`\n\nNot supported: `aws_c`\n", "aws_a aws_b"],
  ["more work on a listed type", "a.md", "- aws_a\n\n## Roadmap\n- [ ] aws_a in every region\n", "aws_a"],
  ["contents that list what is not supported", "a.md", "## Contents\n- aws_a\n- aws_b\n## Ours\n- aws_a\n## Unsupported\n- aws_b\n", "aws_a"],
  ["a loose task list", "a.md", "- [x] aws_a\n\n- [ ] aws_b\n", "aws_a"],
  ["a table of contents", "a.md", `- [aws_a](#a)\n- [aws_b](#b)\n\n${table("Type|Supported", "aws_a|yes", "aws_b|no")}`, "aws_a"],
  ["values", "a.yaml", "aws_a: yes\naws_b: no\naws_c: planned\naws_d:\naws_e: partial\naws_f: { supported: false }\naws_g: { global: false }\naws_h: { status: todo }\n", "aws_a aws_d aws_e aws_g"],
  ["records", "a.json", [{ type: "aws_a", enabled: true }, { type: "aws_b", enabled: false }, { type: "aws_c", taggable: false }], "aws_a aws_c"],
  ["keys", "a.yaml", "resource-types:\n  includes: [S3Bucket, EC2Instance]\n  excludes: [IAMUser]\nregions: [us-east-1]\n", "S3Bucket EC2Instance"],
  ["a map of ones and zeros", "a.json", { aws_a: 1, aws_b: 0 }, "aws_a"],
  ["a verdict below a name", "a.md", "- aws_a\n  - Status: planned\n- aws_b\n  - Tags: not supported\n", "aws_b"],
  ["a word after a comma", "a.md", "- aws_a, deprecated\n- aws_b read-only\n- aws_c, planned\n- `aws_d` is not supported\n", "aws_a aws_b"],
  ["keys beside `types`", "a.yaml", "types: [aws_a]\nnotSupported: [aws_b]\n", "aws_a"],
]));

// prettier-ignore
describe("shapes", () => cases([
  ["ragged lines", "a.txt", "aws_a, aws_b, aws_c\naws_d; aws_e\naws_f\taws_g\n", "aws_a aws_b aws_c aws_d aws_e aws_f aws_g"],
  ["one line", "a.csv", "aws_a,aws_b,aws_c\n", "aws_a aws_b aws_c"],
  ["several of no cloud", "a.txt", "s3-bucket sqs-queue\nasg\nkms-key, vpc\nebs   the volumes\n", "s3-bucket sqs-queue asg kms-key vpc ebs"],
  ["a label before names", "a.txt", "S3: aws_a, aws_b\nSQS: aws_c\n", "aws_a aws_b aws_c"],
  ["a service before a name", "a.txt", "s3 aws_a\nsqs aws_b\n", "aws_a aws_b"],
  ["indented groups", "a.txt", "storage\n  aws_a\n  aws_b\nCompute\naws_c\n", "aws_a aws_b aws_c"],
  ["capitalised names", "a.txt", "ACMCertificate\nBudget\nEC2Instance\n", "ACMCertificate Budget EC2Instance"],
  ["capitalised bullets", "a.md", "- ACMCertificate\n- Budget\n- EC2Instance\n", "ACMCertificate Budget EC2Instance"],
  ["a long map with a key like a label", "a.json", Object.fromEntries("a-a a-b a-c a-d a-e a-f a-g table".split(" ").map((name) => [name, { actions: ["x"] }])), "a-a a-b a-c a-d a-e a-f a-g table"],
  ["a grid", "a.md", table("aws_a|aws_b", "aws_c|aws_d"), "aws_a aws_b aws_c aws_d"],
  ["cells with breaks", "a.md", table("Service|Types", "S3|`aws_a`<br>`aws_b`", "SQS|aws_c and aws_d"), "aws_a aws_b aws_c aws_d"],
  ["three clouds", "a.csv", "Thing,AWS,Azure,GCP\nBucket,aws_a,azurerm_a,google_a\nQueue,aws_b,n/a,\nKey,aws_c,-,\n", "aws_a aws_b aws_c azurerm_a google_a"],
  ["checks by entity", "a.md", table(" |Id|Type|Entity|Policy|IaC", "0|CKV_1|resource|aws_a|Ensure it|Terraform", "1|CKV_1|resource|AWS::A::B|Ensure it|Cloudformation", "2|CKV_2|resource|aws_a|Ensure aws_z is set|Terraform"), "aws_a AWS::A::B"],
  ["related types", "a.md", table("Service|Resource Type Value|Relationship|Related Resource", "A|AWS::A::A|contains|AWS::A::Z", "|AWS::A::B|is in|AWS::A::Y"), "AWS::A::A AWS::A::B"],
  ["resources and data sources", "a.md", table("Resource|Data source", "aws_a|aws_b"), "aws_a"],
  ["a config matrix", "a.md", `# tool\n\n${table("resource type|config key|names_regex|tags", "acm|ACM|✅ (Domain)|❌", "ec2-keypairs|EC2KeyPairs|✅|✅", "nat-gateway|NatGateway|❌|❌")}\n## Flags\n\n${table("Flag|Description", "`dry-run`|Does nothing")}`, "acm ec2-keypairs nat-gateway"],
  ["identifiers under other titles than the prefixed names", "a.md", `${table("Slug|What", "`sqs-queue`|Queues", "`vpc`|Networks")}\n## Elsewhere\n\n- google_a\n`, "sqs-queue vpc google_a", AWS],
  ["identifiers in bullets beside prefixed names", "a.md", "## AWS\n- sqs-queue\n- vpc\n## Google\n- google_a\n", "sqs-queue vpc google_a"],
  ["a README", "a.md", `# aws_tool\n\n- [Install](#install)\n- [Usage](#usage)\n\n## Features\n\n- read-only\n- Finds every \`aws_z\` in seconds\n\n## Inputs\n\n${table("Name|Type|Default", "bucket_name|string|none", "aws_region|string|none")}\n## Permissions\n\n- s3:ListBucket\n\n## Example\n\n\`\`\`\naws_y\n\`\`\`\n\n## Resources\n\n* \`api_gateway\`\n    * \`aws_a\`\n        * **_NOTE:_** needs \`aws_x\`\n* \`s3\`\n    * \`aws_b\`\n        * \`aws_c\`\n`, "aws_a aws_b aws_c"],
  ["labels within a bullet", "a.md", "- **S3**: `aws_a`/`aws_b`\n- Queues (`aws_c`)\n- Keys (`aws_d`) and aliases (`aws_e`)\n", "aws_a aws_b aws_c aws_d aws_e"],
  ["variables and limitations", "a.md", "## Setup\n- `AWS_REGION`\n## List\n- aws_a\n- aws_b\n## Limitations\n- `aws_z` is slow\n", "aws_a aws_b"],
  ["an inventory", "a.csv", "id,kind\ni-1a,AWS::A::A\ni-2b,AWS::A::A\n", "AWS::A::A"],
  ["a file's own name", "a.yaml", "name: aws_tool\nresources: [aws_a]\n", "aws_a"],
  ["a namespace above its keys", "a.md", "- AWS::A\n  - AWS::A::A\n- Microsoft.B\n  - Microsoft.B/things\n", "AWS::A::A Microsoft.B/things"],
  ["labels above names of no cloud", "a.md", "- Storage\n  - s3-bucket\n    - [ ] tags\n- compute\n  - ec2-instance\n  - asg\n", "s3-bucket ec2-instance asg"],
  ["a heading a type", "a.md", `# Types\n\n## aws_a\n\n${table("Name|Type", "bucket_name|string")}\n## \`aws_b\`\n\n- force_destroy\n`, "aws_a aws_b"],
  ["only a code block", "a.md", "# Types\n\n```\naws_a\naws_b\n```\n", "aws_a aws_b"],
  ["footnotes and wildcards", "a.md", "- aws_a†\n- aws_b [1]\n- aws_c¹\n- aws_d (*)\n- `aws_iam_*`\n- aws\\_e[^note]\n\n[^note]: aws_z is like it.\n", "aws_a aws_b aws_c aws_d aws_e"],
  ["a page", "a.html", '<html><head><title>aws_z</title></head><body><nav><li>aws_y</nav><h2>Types</h2><table><thead><tr><th>Service<th>Type<th>Supported<tbody><tr><td rowspan="2">S3<td><code>aws_a</code><td>&#x2705;<tr><td>aws_b<td>No<tr><td>SQS<td><ul><li>aws_c<li><s>aws_d</s></ul><td>Yes</table></body></html>', "aws_a aws_c"],
  ["disco's own report in a README", "a.md", `- aws_a\n\n<!-- disco:start -->\n\n${table("Disco type|Upstream key", "aws_b|AWS::B::B")}\n<!-- disco:end -->\n`, "aws_a"],
  ["nothing but that report", "a.md", `# Coverage\n\n<!-- disco:start -->\n\n### Upstream-missing\n\n${table("Disco type|Upstream key", "aws_b|AWS::B::B")}\n### Uncovered\n\n${table("Service|Upstream key", "c|AWS::C::C")}\n<!-- disco:end -->\n`, "aws_b"],
  ["unlike records", "a.json", [{ type: "aws_a" }, { name: "aws_b" }, "aws_c", { resource: "aws_d", parent: "aws_z" }], "aws_a aws_b aws_c aws_d"],
  ["tables with children", "a.json", [{ name: "aws_a", title: "A", columns: [{ name: "aws_z", type: "utf8" }], relations: [{ name: "aws_b", relations: [] }] }], "aws_a aws_b"],
  ["groups of records", "a.yaml", "services:\n  - name: s3\n    resources: [aws_a]\n  - name: sqs\n    supported: false\n    resources: [aws_b]\n", "aws_a"],
  ["a map of records", "a.yaml", "bucket: { type: aws_a }\nqueue: { type: aws_b, implemented: false }\n", "aws_a"],
  ["policies", "a.yaml", "policies:\n  - name: old-disks\n    resource: aws.ebs\n    filters: [{ type: value }]\n  - name: keys\n    resource: aws.kms-key\n", "aws.ebs aws.kms-key"],
  ["a field that is spelt like a name", "a.json", [{ aws_service: "s3", type: "aws_a" }, { aws_service: "sqs", type: "aws_b" }], "aws_a aws_b"],
  ["notes under a key", "a.yaml", "version: 2\naws_a: { depends_on: [aws_z] }\nrandom_id: {}\n", "aws_a random_id"],
  ["wrapped names of no cloud", "a.json", { name: "tool", regions: ["us-east-1"], resources: ["s3-bucket", "asg"] }, "s3-bucket asg"],
  ["wrapped records of no cloud", "a.json", { items: [{ id: "s3-bucket", label: "S3 bucket" }, { id: "asg", label: "Scaling group" }] }, "s3-bucket asg"],
  ["groups of no cloud", "a.yaml", "storage: [s3-bucket]\ncompute: [ec2-instance, asg]\n", "s3-bucket ec2-instance asg"],
  ["keys of no cloud", "a.json", { "s3-bucket": { actions: ["delete"] }, asg: {}, "kms-key": false }, "s3-bucket asg"],
  ["keys of no cloud with records", "a.yaml", "s3-bucket: { name: Bucket }\nsqs-queue: { name: Queue }\n", "s3-bucket sqs-queue"],
  ["rows as lists", "a.json", [["type", "supported"], ["aws_a", true], ["aws_b", false]], "aws_a"],
  ["a file with plugins and providers", "a.yaml", "plugins: [lint]\nproviders:\n  aws: [aws_a]\n", "aws_a"],
  ["a provider beside another list", "a.yaml", "provider: aws\nresources: [aws_a]\n", "aws_a"],
  ["records under `types`", "a.json", { types: [{ name: "aws_a" }] }, "aws_a"],
  ["several documents", "a.yaml", "---\ntype: aws_a\n---\ntype: aws_b\n", "aws_a aws_b"],
  ["a JSON string a line", "a.ndjson", '"aws_a"\n"aws_b"\n', "aws_a aws_b"],
]));

// prettier-ignore
describe("a key beside a name", () => cases([
  ["in a table", "a.md", table("CloudFormation|Terraform", "AWS::A::A|aws_a", "AWS::B::B|", "-|aws_c"), "aws_a=AWS::A::A aws_c"],
  ["with no header", "a.tsv", "cache-cluster\tAWS::A::A\nasg\tAWS::B::B\n", "cache-cluster=AWS::A::A asg=AWS::B::B"],
  ["in a line", "a.txt", "aws_a -> AWS::A::A\naws_b (AWS::B::B)\nstore = AWS::C::C\naws_d AWS::D::D AWS::D::E\n", "aws_a=AWS::A::A aws_b=AWS::B::B store=AWS::C::C aws_d=AWS::D::D=AWS::D::E"],
  ["in a bullet", "a.md", "- `aws_a`: `AWS::A::A`\n- `my-queue` — AWS::B::B\n", "aws_a=AWS::A::A my-queue=AWS::B::B"],
  ["in records", "a.json", [{ name: "store", cfn: "AWS::A::A" }, { name: "line", cfn: null }], "store=AWS::A::A line"],
  ["in a map", "a.yaml", "store: AWS::A::A\naws_b: [AWS::B::B, AWS::B::C]\naws_c: { cfn_type: AWS::C::C, parent: AWS::Z::Z }\n", "store=AWS::A::A aws_b=AWS::B::B=AWS::B::C aws_c=AWS::C::C"],
  ["in a map of no cloud", "a.json", { store: "AWS::A::A", "my-line": "AWS::B::B", asg: null }, "store=AWS::A::A my-line=AWS::B::B asg"],
  ["but a service is no name", "a.csv", "service,type\ns3,AWS::S3::Bucket\nsqs,AWS::SQS::Queue\n", "AWS::S3::Bucket AWS::SQS::Queue"],
  ["nor are words for people", "a.md", table("Name|Type", "Bucket|AWS::S3::Bucket", "Dead letters|AWS::SQS::Queue"), "AWS::S3::Bucket AWS::SQS::Queue"],
  ["nor a group", "a.yaml", "storage: [AWS::S3::Bucket]\nqueues: [AWS::SQS::Queue]\n", "AWS::S3::Bucket AWS::SQS::Queue"],
]));

// prettier-ignore
describe("--column and --section", () => cases([
  ["by number", "a.csv", "aws_a,aws_b\n", "aws_b", { column: "2" }],
  ["a title that says nothing else", "a.csv", "left,right\nfoo,bar\n", "bar", { column: "Right" }],
  ["the keys and not the names", "a.csv", "name,cfn_type\nstore,AWS::A::A\n", "AWS::A::A", { column: "cfn type" }],
  ["a field", "a.json", [{ from: "aws_a", to: "aws_b" }], "aws_b", { column: "to" }],
  ["a key", "a.yaml", "core: [aws_a]\nextra: [aws_b]\n", "aws_b", { section: "extra" }],
  ["a heading's words, with those below it", "a.md", "## On Google Cloud\n### Storage\n- bucket\n### Planned\n- disk\n## AWS\n- aws_a\n", "Storage/bucket", { section: "google" }],
  ["a section that would be left out", "a.md", "## Supported\n- aws_a\n## Planned\n- aws_b\n", "aws_b", { section: "planned" }],
]));

// prettier-ignore
test.each([
  ["a.md", table("Type|Supported", "aws_a|yes", "aws_b|no", "aws_c|no"), 'a.md: 1 name from column "Type"; left out: 2 marked as not supported'],
  ["a.md", "- aws_a\n\nSee also `aws_b`.\n", 'a.md: 1 name; left out: 1 only mentioned ("aws_b")'],
  ["a.csv", "type,mytool\naws_a,no\naws_b,yes\n", 'a.csv: 2 names from column "type"; kept, though the mark may be a no: 1 with "no" under "mytool" ("aws_a")'],
  ["a.csv", "type,status\naws_a,parked\n", 'a.csv: 1 name from column "type"; kept, though the mark may be a no: 1 with "parked" under "status" ("aws_a")'],
  ["a.txt", Buffer.from("aws_a # caf\xe9\n", "latin1"), "a.txt is not UTF-8, and is read as WINDOWS-1252"],
  ["a.txt", "# ours\naws_a\naws_b a remark\n", undefined],
])("accounts for %s in one line: %#", async (file, content, notice) => {
  expect((await readFile(file, content)).notices).toEqual(notice ? [notice] : []);
});

test("a heading, a key or a column places names of no cloud", async () => {
  for (const [file, content] of [
    ["a.md", "## AWS\n- sqs-queue\n## Google Cloud\n- pubsub-topic\n"],
    ["a.yaml", "aws: [sqs-queue]\ngcp: [pubsub-topic]\n"],
    ["a.csv", "AWS,GCP\nsqs-queue,pubsub-topic\n"],
    ["a.csv", "cloud,type\naws,sqs-queue\ngcp,pubsub-topic\n"],
  ]) {
    const { types } = await readFile(file, content);
    expect(types.map(({ discoType, cloud }) => `${cloud} ${discoType}`)).toEqual(["aws sqs-queue", "gcp pubsub-topic"]);
  }
});

const identifiers = Array.from({ length: 12 }, (_, index) => `- thing-n${index}\n`).join("");

// prettier-ignore
test.each([
  ["two columns of identifiers", "a.csv", "left,right\na-b,c-d\ne-f,g-h\n", {}, /ambiguous: column 1 .*--column.*--section/s],
  ["an old and a new name", "a.md", table("Old|New", "aws_a|aws_b"), {}, /ambiguous/],
  ["words for people", "a.md", table("Family|Resource type", "EC2|Elastic IPs", "S3|Buckets"), {}, /no type names.*2 with no type name/],
  ["a long list beside a short one", "a.md", `## One\n${identifiers}## Two\n- aws_a\n`, {}, /ambiguous.*--section/s],
  ["a column that is not there", "a.csv", "type,note\naws_a,b\n", { column: "kind" }, /no column "kind".*"type", "note"/s],
  ["a section that is not there", "a.md", "## Ours\n- aws_a\n", { section: "theirs" }, /no section "theirs".*"Ours"/s],
  ["a list with nothing supported", "a.md", "- Install\n\n## Types\n- [ ] aws_a\n", {}, /no type names.*1 marked as not supported/],
  ["TOML with no extension", "list", '[tool]\ntypes = ["aws_a"]\n', {}, /TOML/],
  ["source code", "a.py", 'TYPES = ["aws_a"]\n', {}, /source code.*`pattern`/s],
  ["a config", "a.yaml", "providers:\n  aws: { types: [aws_a] }\n", {}, /config file/],
  ["a doubled JSON key", "a.json", '{"aws_a": true,\n"aws\\u005fa": false}', {}, /a.json:2: the key "aws_a" comes twice/],
  ["a doubled YAML key", "a.yaml", "s3: [aws_a]\ns3: [aws_b]\n", {}, /a.yaml:2: the key "s3" comes twice/],
  ["a conflict", "a.txt", "aws_a\n<<<<<<< ours\naws_b\n=======\n>>>>>>> theirs\n", {}, /a.txt:2: .*conflict markers/],
  ["deep JSON", "a.json", "[".repeat(201) + "]".repeat(201), {}, /more than 200 levels/],
  ["deep YAML", "a.yaml", "[".repeat(20_000) + "]".repeat(20_000), {}, /more than 200 levels/],
  ["deep quotes", "a.md", `${">".repeat(20_000)} aws_a`, {}, /more than 200 levels/],
  ["deep HTML", "a.html", "<ul><li>".repeat(20_000), {}, /more than 200 levels/],
  ["too many lines", "a.txt", "a\n".repeat(500_001), {}, /limit of 500,000 lines/],
  ["too many names", "a.json", { types: Array(250_001).fill("a") }, {}, /limit of 250,000/],
])("refuses %s", async (_, file, content, selection, cause) => {
  const error = await readFile(file, content, selection).catch((failure) => failure);
  expect(`${error.message}\n${error.hint}`).toMatch(cause);
});

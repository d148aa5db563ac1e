import { existsSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { DISCO, expectRefusal, sandbox } from "./support/sandbox.js";
import { rowOf, withClouds } from "./support/world.js";

const SUGGEST = "suggest --offline --types list.txt";

describe("suggest --write", () => {
  test("writes exactly what the preview calls high, and a second run adds nothing", async () => {
    const names = ["aws_ebs_volumes", "aws.rds-subnet-group", "aws_zebra_crossing", "aws_ec2_ami", "aws_ec2_snapshot"];
    const { disco, json, read } = sandbox({ "list.txt": names.join("\n") });
    const sure = (await json(SUGGEST)).filter(({ confidence }) => confidence === "high");
    const under = (field) =>
      Object.fromEntries(sure.filter((entry) => entry[field]).map((entry) => [entry.disco_type, entry[field]]));
    await disco(`${SUGGEST} --write`);

    const { aliases, unlisted = {} } = parse(read("disco.config.yaml")).providers.aws;
    expect({ aliases, unlisted }).toEqual({ aliases: under("upstream_key"), unlisted: under("unlisted") });
    expect(aliases.aws_ebs_volumes).toBe("AWS::EC2::Volume");
    expect((await disco(`${SUGGEST} --write`)).stderr).toContain("nothing to write");
  });

  test("stores no low suggestion", async () => {
    const { disco, json, read } = sandbox({ "list.txt": "aws_ebs_volumes\naws.sqs-queue-encryption" });
    const low = (await json(SUGGEST)).find(({ confidence }) => confidence === "low");
    expect(low).toMatchObject({ disco_type: "aws.sqs-queue-encryption", upstream_key: "AWS::SQS::Queue" });
    await disco(`${SUGGEST} --write`);
    expect(parse(read("disco.config.yaml")).providers.aws.aliases).toEqual({ aws_ebs_volumes: "AWS::EC2::Volume" });
  });

  test("makes a config for a plain list, once", async () => {
    const { disco, json, read } = sandbox({ "list.txt": "aws_ebs_volumes\naws_zebra_crossing\ngcp_gke_node_pool" });
    await disco(`${SUGGEST} --write`);
    const config = read("disco.config.yaml");
    expect(config).toMatchInlineSnapshot(`
      "providers:
        aws:
          source: bundled
          types:
            - file: list.txt
          aliases:
            aws_ebs_volumes: AWS::EC2::Volume
        gcp:
          source: bundled
          types:
            - file: list.txt
          aliases:
            gcp_gke_node_pool: container.googleapis.com/NodePool
      "
    `);
    expect(rowOf(await json("coverage --offline"), "aws_ebs_volumes").bucket).toBe("covered");

    for (const command of [SUGGEST, "suggest --offline"]) {
      expect((await disco(`${command} --write`)).stderr).toContain("nothing to write");
    }
    expect(read("disco.config.yaml")).toBe(config);
  });

  test("keeps names that came from stdin", async () => {
    const { disco, json } = sandbox();
    await disco("suggest --offline --types - --write", { input: "aws_ebs_volumes\naws_s3_bucket" });
    expect((await json("coverage --offline"))[0].summary.covered).toBe(2);
  });

  test("keeps a manifest's comments, order, line ends and aliases", async () => {
    const lines = [
      "# Ours.",
      "provider: aws",
      "aliases:",
      "    aws_ebs_volumes:   AWS::Wrong::Volume  # on purpose",
      "",
      "types: [aws_ebs_volumes,  aws.rds-subnet-group]",
      "",
    ];
    const { disco, read } = sandbox({ "aws.yaml": lines.join("\r\n") });
    const { stderr } = await disco("suggest --offline --types aws.yaml --write");
    expect(stderr).toContain("aws_ebs_volumes has an alias already");
    expect(read("aws.yaml")).toBe(
      lines.toSpliced(4, 0, "    aws.rds-subnet-group: AWS::RDS::DBSubnetGroup").join("\r\n"),
    );
  });

  test("adds to a JSON config", async () => {
    const config = '{\n\t// Ours.\n\t"providers": { "aws": { "types": ["aws_ebs_volumes"] } }\n}\n';
    const { disco, read } = sandbox({ "disco.config.json": config });
    await disco("suggest --offline --write");
    expect(read("disco.config.json")).toContain("// Ours.");
    expect((await disco("coverage --offline --check-strict")).code).toBe(0);
  });

  test("keeps the aliases behind an anchor, and gives the provider that shares them nothing", async () => {
    const config = `providers:
  aws:
    types: [store, aws_ebs_volumes]
    aliases: &both
      store: AWS::S3::Bucket
  gcp:
    types: [gcp:storage:bucket]
    aliases: *both
`;
    const { disco, read } = sandbox({ "disco.config.yaml": config });
    await disco("suggest --offline --write");
    const { aws, gcp } = parse(read("disco.config.yaml"), { merge: true }).providers;
    expect(aws.aliases).toEqual({ store: "AWS::S3::Bucket", aws_ebs_volumes: "AWS::EC2::Volume" });
    expect(gcp.aliases).toEqual({ store: "AWS::S3::Bucket" });
  });

  test("where one file cannot be changed, prints nothing and changes no other", async () => {
    const files = {
      "aws.yaml": "provider: aws\ntypes: &all [aws_zebra_crossing, aws_s3_bucket]\npending: *all\n",
      "gcp.yaml": "provider: gcp\ntypes: [gcp_gke_node_pool]\n",
    };
    const { disco, read } = sandbox(files);
    expectRefusal(await disco("suggest --offline --types aws.yaml --types gcp.yaml --write"), /aws.yaml:3: cannot/);
    for (const [name, text] of Object.entries(files)) expect(read(name)).toBe(text);
  });

  test.skipIf(!existsSync("/dev/full"))("stores nothing if it cannot print", async () => {
    const { run, cwd } = sandbox({ "list.txt": "aws_ebs_volumes" });
    const { code } = await run("sh", ["-c", `"$0" "$1" ${SUGGEST} --write >/dev/full`, process.execPath, DISCO]);
    expect([code, readdirSync(cwd)]).toEqual([2, ["list.txt"]]);
  });

  test("pins the source and regions that it read, and none for a saved list", async () => {
    const pinned = async (flags) => {
      const { disco, read } = await withClouds({ files: { "saved.txt": "AWS::S3::Bucket\nAWS::SQS::Queue" } });
      await disco(`suggest --types types.txt --provider aws --write ${flags}`.trim());
      const { source, regions } = parse(read("disco.config.yaml")).providers.aws;
      return { source, regions };
    };
    expect(await Promise.all(["--region us-west-2", "--source public", "--upstream saved.txt"].map(pinned))).toEqual([
      { source: "live", regions: ["us-west-2"] },
      { source: "public", regions: ["us-east-1"] },
      {},
    ]);
  });
});

describe("pending names", () => {
  test("turn the gate green, and it still bites on a new name", async () => {
    const { disco, json, read, write } = sandbox({ "list.txt": "aws_ebs_volumes\naws_zebra_crossing\n" });
    expect((await disco(`${SUGGEST} --write --pending`)).stderr).toContain("with 1 new alias, 1 pending name");
    expect(parse(read("disco.config.yaml")).providers.aws.pending).toEqual(["aws_zebra_crossing"]);
    expect(rowOf(await json("coverage"), "aws_zebra_crossing")).toMatchObject({
      bucket: "upstream-missing",
      pending: true,
    });
    const gate = await disco("coverage --check-strict --summary");
    expect(gate).toMatchObject({ code: 0, stdout: expect.stringContaining("1 of 2 names matched, 1 pending") });
    expect((await disco("suggest --write --pending")).stderr).toContain("nothing to write");

    write("list.txt", `${read("list.txt")}aws_pelican_crossing`);
    expect((await disco("coverage --check-strict")).code).toBe(1);
  });

  test("are taken out once they match, get an alias or are no longer declared", async () => {
    const config = (pending, aliases = "") =>
      `providers:\n  aws:\n    types: [aws_s3_bucket, aws_ebs_volumes, aws_zebra, { file: more.yaml }]\n    pending:\n${pending.map((name) => `      - ${name}\n`).join("")}${aliases}`;
    const { disco, read } = sandbox({
      "disco.config.yaml": config(["aws_s3_bucket", "aws_zebra", "aws_ebs_volumes", "aws_gone"]),
      "more.yaml": "types: [aws_sqs_queue, aws_okapi]\npending: [aws_sqs_queue, aws_okapi]\n",
    });
    expect((await disco("suggest --offline --write")).stderr).toContain("took 3 names out of `pending`");
    expect(read("disco.config.yaml")).toBe(
      config(["aws_zebra"], "    aliases:\n      aws_ebs_volumes: AWS::EC2::Volume\n"),
    );
    expect(read("more.yaml")).toContain("pending: [aws_okapi]");
  });

  test("stay when --types stands in for the list that has them", async () => {
    const config = "providers:\n  aws:\n    types: [aws_zebra]\n    pending: [aws_zebra]\n";
    const { disco, read } = sandbox({ "disco.config.yaml": config, "list.txt": "aws_s3_bucket" });
    await disco(`${SUGGEST} --write`);
    expect(read("disco.config.yaml")).toBe(config);
  });

  test("--pending alone is refused", async () => {
    expectRefusal(await sandbox().disco("suggest --offline --pending"), /--pending needs --write/);
  });
});

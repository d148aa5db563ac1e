import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { bundledKeys } from "../scripts/loopback/bundled-world.js";
import { addToJson, addToYaml } from "../src/files/edit.js";
import { sandbox } from "./support/sandbox.js";
import { rowOf } from "./support/world.js";

const SUGGEST = "suggest --offline --types list.txt";

describe("suggest --write", () => {
  test("adds at once the aliases that its own aliases make sure", async () => {
    // Clipped services, so that the names depend on each other for what their prefixes mean.
    const keys = Object.values(await bundledKeys("azure")).flat();
    const names = keys
      .filter((_, index) => index % 8 === 0)
      .map((key) => `azurerm_${key.split(".")[1].slice(0, 4)}_${key.split("/").at(-1)}`.toLowerCase());
    const { disco, json } = sandbox({ "list.txt": names.join("\n") });
    const sure = (suggestions) => suggestions.filter(({ confidence }) => confidence === "high").length;

    const atFirstSight = sure(await json(SUGGEST));
    expect(sure(await json(`${SUGGEST} --write`))).toBeGreaterThan(atFirstSight);
    expect((await disco(`${SUGGEST} --write`)).stderr).toContain("nothing to write");
  });

  test("makes a config for a plain list, once", async () => {
    const { disco, json, read } = sandbox({ "list.txt": "aws_ebs_volumes\naws_zebra_crossing\ngcp_gke_node_pool" });
    await disco(`${SUGGEST} --write`);
    const config = read("disco.config.yaml");
    expect(config).toMatchInlineSnapshot(`
      "providers:
        aws:
          source: public
          types:
            - file: list.txt
          aliases:
            aws_ebs_volumes: AWS::EC2::Volume
        gcp:
          source: public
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

  test("writes any name as text, whatever shape the map had", () => {
    const yamls = ["", "# note\n", "a: 1\naliases:\n", "aliases: {}\n", "aliases: { x: y }", "aliases:\n  x: y"];
    const jsons = ["{}", '{"aliases":null}', '{"aliases":{"x":"y"}}'];
    const cases = [...yamls.map((text) => [addToYaml, text]), ...jsons.map((text) => [addToJson, text])];
    fc.assert(
      fc.property(fc.constantFrom(...cases), fc.string({ minLength: 2 }), fc.string(), ([add, text], name, key) => {
        const before = parse(text);
        const after = parse(add(text, ["aliases"], new Map([[name, key]])));
        expect(after).toEqual({ ...before, aliases: { ...before?.aliases, [name]: key } });
      }),
    );
  });
});

// Lists the names of a Terraform provider that neither spelling nor aliases/terraform/ accounts for.
// Give it any list that `--types` reads, or the folder of an unpacked CDK for Terraform provider package.
import { readFileSync, statSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { Bucket, coverage } from "../src/index.js";

/** A folder's name may differ from its resource's, so the name is read from inside. */
function namesInPackage(folder: string): string[] {
  const ignore = ["lib/{data-aws,data-azurerm,data-google,ephemeral}-*/**", "lib/provider/**"];
  return globSync("lib/*/index.d.ts", { cwd: folder, ignore, absolute: true }).flatMap(
    (path) => /tfResourceType = "(\w+)"/.exec(readFileSync(path, "utf8"))?.[1] ?? [],
  );
}

const [given] = process.argv.slice(2);
if (given === undefined) throw new Error("Name a list of resources, or a provider package's folder.");

const scratch = await mkdtemp(join(tmpdir(), "disco-names-"));
try {
  const [list, config] = [join(scratch, "names.txt"), join(scratch, "config.yaml")];
  const isPackage = statSync(given).isDirectory();
  if (isPackage) await writeFile(list, namesInPackage(given).join("\n"));
  // An empty config, so that no project's own aliases answer for the built-in ones.
  await writeFile(config, "");
  const matrices = await coverage({ types: isPackage ? list : given, config, offline: true, scope: "all" });
  for (const { bucket, discoType } of matrices.flatMap(({ rows }) => rows)) {
    if (bucket === Bucket.UpstreamMissing) console.log(discoType);
  }
} finally {
  await rm(scratch, { recursive: true });
}

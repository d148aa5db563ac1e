import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { globSync } from "tinyglobby";
import { storeBytecode } from "./bytecode.js";

// `npx disco` in a checkout runs this every time, so it builds only if something has changed.

const INPUTS = ["{src,providers,aliases,scripts/build}/**", "{package,package-lock,tsconfig*}.json"];
const STAMP = "dist/.built-from";

/** Hashes content, since a checkout or a restored cache resets the files' times. An altered output counts too. */
function fingerprint(): string {
  const paths = globSync([...INPUTS, "dist/**"]).sort();
  const hash = createHash("sha256").update(JSON.stringify([process.version, paths]));
  for (const path of paths) hash.update(readFileSync(path));
  return hash.digest("hex");
}

if ((await readFile(STAMP, "utf8").catch(() => "")) !== fingerprint()) {
  await rm("dist", { recursive: true, force: true });
  await import("./bundle.js");
  storeBytecode();
  await writeFile(STAMP, fingerprint());
}

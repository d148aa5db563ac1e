// pre-commit installs disco with `npm install --global git+URL`. npm then runs `prepare` in a clone that has no dev
// dependencies, because the install that should bring them inherits --global.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { env } from "node:process";

if (env.npm_config_global === "true" && !existsSync("node_modules/tsx")) {
  execSync("npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
}

import envPaths from "env-paths";

/** Such as ~/.cache/disco-coverage. */
export function cacheFolder(): string {
  return envPaths("disco-coverage", { suffix: "" }).cache;
}

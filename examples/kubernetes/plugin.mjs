import { readFile } from "node:fs/promises";
import { env } from "node:process";
import { URL } from "node:url";
import { TextDecoder } from "node:util";

// Refresh it with: kubectl api-resources > api-resources.txt
const SAVED = new URL("api-resources.txt", import.meta.url);

/** @type {import("disco-coverage").Provider} */
export default {
  name: "kubernetes",
  emits: () => [],
  aliases: () => ({}),

  // k8s:apps:stateful-set gives apps/statefulset. Keys compare without regard to case.
  algorithmicKey(name) {
    const [, group, kind] = name.split(":");
    return kind ? `${group}/${kind.replaceAll("-", "")}` : "";
  },

  async fetch({ download }) {
    // `download` has the run's retries, deadline and proxy.
    const bytes = env.API_RESOURCES_URL ? await download(env.API_RESOURCES_URL) : await readFile(SAVED);
    const [heading, ...lines] = new TextDecoder().decode(bytes).trim().split("\n");
    if (!/APIVERSION\s+NAMESPACED\s+KIND\s*$/.test(heading)) throw new Error("not the output of kubectl api-resources");
    return lines.map((line) => {
      // SHORTNAMES may be blank, so the columns are counted from the right.
      const [apiVersion, , kind] = line.trim().split(/\s+/).slice(-3);
      const group = apiVersion.includes("/") ? apiVersion.split("/")[0] : "core";
      return { key: `${group}/${kind}`, service: group };
    });
  },
};

import { readFile } from "node:fs/promises";
import { URL } from "node:url";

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

  async fetch() {
    const [, ...lines] = (await readFile(SAVED, "utf8")).trim().split("\n");
    return lines.map((line) => {
      // SHORTNAMES may be blank, so the columns are counted from the right.
      const [apiVersion, , kind] = line.trim().split(/\s+/).slice(-3);
      const group = apiVersion.includes("/") ? apiVersion.split("/")[0] : "core";
      return { key: `${group}/${kind}`, service: group };
    });
  },
};

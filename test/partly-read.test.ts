import { describe, expect, test } from "vitest";
import { errorReply, jsonReply } from "../scripts/loopback/wire.js";
import { expectRefusal } from "./support/sandbox.js";
import { rowOf, withClouds } from "./support/world.js";

describe("a partly read GCP API", () => {
  const unread = (id, reply) => (request) => (request.url.pathname.endsWith(id) ? reply(request) : undefined);
  const forbidden = (request) => errorReply(request, 403, "Forbidden");
  const GCP = "coverage --provider gcp --types types.txt";

  test("is a warning if it is withheld and every type is matched", async () => {
    const { disco } = await withClouds({ interfere: unread("compute:alpha", forbidden) });
    expect(await disco(`${GCP} --check-strict`)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("partly read, so types may be lacking: compute (alpha)"),
    });
  });

  test("stops a gate, and only a gate, if one of its types is left unmatched", async () => {
    const { disco, json } = await withClouds({
      interfere: unread("compute:alpha", forbidden),
      files: { "types.txt": "gcp:compute:preview-thing" },
    });
    expectRefusal(await disco(`${GCP} --check-strict`), /cannot judge gcp:compute:preview-thing/);
    expect(rowOf(await json(GCP), "gcp:compute:preview-thing").reason).toMatch(/partly read/);
  });

  test("does not keep suggest from writing the aliases that its API's types lack", async () => {
    const { disco, read } = await withClouds({
      interfere: unread("compute:alpha", forbidden),
      files: { "types.txt": "google_compute_persistent_disk\ngcp:compute:preview-thing" },
    });
    expect(await disco("suggest --types types.txt --write")).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("partly read"),
    });
    expect(read("disco.config.yaml")).toContain("google_compute_persistent_disk: compute.googleapis.com/Disk");
  });

  test("is exit 2 if it fails in any other way, unless no type reaches it", async () => {
    const { disco, world } = await withClouds({ interfere: unread("iam:v1", () => jsonReply({})) });
    expectRefusal(await disco(GCP), /iam v1: the answer is not a Discovery document/);
    world.interfere = unread("iam:v1", (request) => errorReply(request, 500, "Internal"));
    expectRefusal(await disco(GCP), /iam v1: .*HTTP 500/);
    world.interfere = unread("storage:v1", () => jsonReply({}));
    expect(await disco(`${GCP} --all-services --check-strict`)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("storage (v1)"),
    });
  });

  test("is exit 2 if all of them are", async () => {
    const { disco } = await withClouds({
      interfere: (seen) => (seen.route === "document" ? forbidden(seen) : undefined),
    });
    expectRefusal(await disco(GCP), /every Discovery document/);
  });
});

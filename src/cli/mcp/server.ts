import { McpServer } from "@modelcontextprotocol/server";
import type { CallToolResult, ServerContext, StandardSchemaWithJSON } from "@modelcontextprotocol/server";
import type { z } from "zod";
import type { Observer } from "../../run/observer.js";
import type { Settings } from "../../run/settings.js";
import { countOf } from "../../text/phrases.js";
import { printable } from "../../text/printable.js";
import { listMemory } from "../../upstream/memory.js";
import { VERSION } from "../../version.js";
import { failureLines } from "../failure.js";
import { verboseLog } from "../observer.js";
import { argumentsOf } from "./arguments.js";
import { clipped, MOST_BYTES, pageOf, resume } from "./paging.js";
import type { Track } from "./stdio.js";
import { TOOLS } from "./tools.js";
import type { McpTool } from "./tools.js";

const INSTRUCTIONS = `disco matches the cloud resource types that this project declares against each cloud's own type registry. \
Start with \`coverage\`. It reads the project's files anew for each call, so call it again to check an edit.`;

const PROGRESS_MS = 250;

interface Options {
  isVerbose: boolean;
  track: Track;
}

export function createServer(flagged: Settings, { isVerbose, track }: Options): McpServer {
  const server = new McpServer({ name: "disco-coverage", version: VERSION }, { instructions: INSTRUCTIONS });
  const settings = { ...flagged, memory: listMemory() };
  for (const [name, tool] of Object.entries(TOOLS)) {
    const { title, description } = tool;
    const annotations = { readOnlyHint: true, destructiveHint: false, idempotentHint: true };
    server.registerTool(
      name,
      { title, description, inputSchema: unvalidated(tool.input), annotations },
      (given, context) => {
        const call = answer(tool, given, { ...settings, signal: context.mcpReq.signal }, context, isVerbose);
        track(call);
        return call;
      },
    );
  }
  return server;
}

/** The SDK publishes the schema and leaves the checking to us, so that a bad argument gets our usual hint. */
function unvalidated(schema: z.ZodType): StandardSchemaWithJSON {
  return { "~standard": { ...schema["~standard"], validate: (value) => ({ value }) } };
}

async function answer(
  tool: McpTool,
  given: unknown,
  settings: Settings,
  context: ServerContext,
  isVerbose: boolean,
): Promise<CallToolResult> {
  const notices = new Set<string>();
  let catalogueNotice: string | undefined;
  const progress = reportProgress(context);
  const observer: Observer = {
    notify: (message) => notices.add(message),
    onCatalogue: (notice) => (catalogueNotice = notice),
    log: isVerbose ? verboseLog : undefined,
    progress: progress.observe,
  };
  try {
    const position = resume(argumentsOf(tool.input, given));
    const sections = await tool.answer(position.arguments, settings, observer);
    return { content: [{ type: "text", text: pageOf(sections, position, [...notices], catalogueNotice) }] };
  } catch (error) {
    const text = [...failureLines(error), ...(catalogueNotice ? [catalogueNotice] : [])]
      .map((line) => clipped(printable(line)))
      .join("\n")
      .slice(0, MOST_BYTES);
    return { content: [{ type: "text", text }], isError: true };
  } finally {
    progress.stop();
  }
}

/** Sends progress at a steady rate during a fetch, so that the client does not time out on a slow one. */
function reportProgress({ mcpReq }: ServerContext): { observe: Observer["progress"]; stop: () => void } {
  const progressToken = mcpReq._meta?.progressToken;
  const requests = new Map<string, number>();
  let sent = 0;
  const timer = setInterval(() => {
    if (progressToken === undefined || requests.size === 0) return;
    const fetches = [...requests].map(([provider, count]) => `${provider} (${countOf(count, "request")})`);
    const params = { progressToken, progress: (sent += 1), message: `Fetching ${fetches.join(", ")}` };
    mcpReq.notify({ method: "notifications/progress", params }).catch(() => undefined);
  }, PROGRESS_MS);
  return {
    observe(provider, event) {
      if (event === "end") requests.delete(provider);
      else requests.set(provider, (requests.get(provider) ?? 0) + Number(event === "request"));
    },
    stop: () => clearInterval(timer),
  };
}

// Parsing megabytes on the main thread would hold up every cloud's next request. So the build bundles each
// `*.worker.ts` file apart, and whoever imports one gets a function that calls it in a worker thread.
import { parentPort, Worker, workerData } from "node:worker_threads";
import { messageOf } from "../errors.js";
import { UpstreamError } from "./errors.js";

const PARSER_THREAD = "disco-parser";

type Reply = { result: unknown } | { message: string; hint?: string };

/** The default export of a `*.worker.ts` file. Run from source, with no build, it parses on the caller's thread. */
export function inWorker<Args extends unknown[], Result>(
  parse: (...args: Args) => Result,
): (...args: Args) => Promise<Result> {
  function replyTo(args: Args): Reply {
    try {
      return { result: parse(...args) };
    } catch (error) {
      // An error loses its class and its fields between threads.
      return { message: messageOf(error), hint: error instanceof UpstreamError ? error.hint : undefined };
    }
  }
  if (workerData === PARSER_THREAD) parentPort?.on("message", (args: Args) => parentPort?.postMessage(replyTo(args)));
  return (...args) => new Promise((resolve) => resolve(parse(...args)));
}

/** What the build puts in a `*.worker.ts` file's place. The thread starts at once, to be ready for the first answer. */
export function startWorker(source: string): (...args: unknown[]) => Promise<unknown> {
  // The worker replies in the order of the calls.
  const waiting: ((reply: Reply) => void)[] = [];
  let worker: Worker | undefined = start();

  function start(): Worker {
    // The program's own Node options, such as a module loader, would only slow it down.
    const thread = new Worker(source, { eval: true, workerData: PARSER_THREAD, env: {}, execArgv: [] });
    thread.on("message", (reply: Reply) => {
      waiting.shift()?.(reply);
      if (waiting.length === 0) thread.unref();
    });
    thread.on("error", (error) => {
      worker = undefined;
      for (const settle of waiting.splice(0)) settle({ message: messageOf(error) });
    });
    thread.unref();
    return thread;
  }

  return async (...args) => {
    worker ??= start();
    worker.postMessage(args);
    worker.ref();
    const reply = await new Promise<Reply>((settle) => waiting.push(settle));
    if ("result" in reply) return reply.result;
    throw reply.hint ? new UpstreamError("final", reply.message, { hint: reply.hint }) : new Error(reply.message);
  };
}

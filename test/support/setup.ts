import fc from "fast-check";
import { afterAll } from "vitest";
import { removeFolders, sealedEnvironment } from "./sandbox.js";

fc.configureGlobal({ seed: 20_261_221, numRuns: 60 });

afterAll(removeFolders);

// For the tests that call the library in this process.
Object.assign(process.env, sealedEnvironment());

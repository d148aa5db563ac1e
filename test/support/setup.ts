import fc from "fast-check";
import { sealedEnvironment } from "./sandbox.js";

fc.configureGlobal({ seed: 20_261_221, numRuns: 60 });

// For the tests that call the library in this process.
Object.assign(process.env, sealedEnvironment());

import { inWorker } from "../../src/net/kit.js";
import { readIndex } from "./bicep.js";

export default inWorker(readIndex);

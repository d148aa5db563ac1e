import { inWorker } from "../../src/net/kit.js";
import { readDocument } from "./document.js";

export default inWorker(readDocument);

import { inWorker } from "../../src/net/kit.js";
import { readProvidersPage } from "./arm.js";

export default inWorker(readProvidersPage);

import { inWorker } from "../../src/net/kit.js";
import { typesInZip } from "./zip.js";

export default inWorker(typesInZip);

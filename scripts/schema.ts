import { replaceFile } from "../src/files/write.js";
import { configJsonSchema } from "./config-schema.js";

await replaceFile("config.schema.json", configJsonSchema());

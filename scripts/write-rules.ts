import { writeFileSync } from "node:fs";
import { rulesPage } from "./rules.js";

writeFileSync("docs/rules.md", rulesPage());

export { runDrift } from "./drift/index.js";

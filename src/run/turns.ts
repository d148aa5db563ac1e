export { staggered as startInTurn } from "./stagger.js";

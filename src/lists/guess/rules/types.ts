import type { Reason } from "../../reasons.js";

/** One step of the guess. In each list of rules the first that applies decides, so the order is the only rank. */
export interface Rule<Subject, Result = boolean> extends Reason {
  applies(subject: Subject): Result;
}

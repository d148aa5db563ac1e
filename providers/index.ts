// Each cloud registers itself on import.
import "./aws/index.js";
import "./azure/index.js";
import "./gcp/index.js";

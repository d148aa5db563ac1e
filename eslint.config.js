import css from "@eslint/css";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "fixtures"] },
  { files: ["**/*.{js,mjs,ts}"], extends: [js.configs.recommended, tseslint.configs.strict] },
  {
    files: ["**/*.css"],
    language: "css/css",
    extends: [css.configs.recommended],
    rules: {
      "css/use-baseline": ["error", { available: "newly" }],
      // The page's script sets one of the variables.
      "css/no-invalid-properties": ["error", { allowUnknownVariables: true }],
    },
  },
  {
    files: ["{src,providers,scripts}/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    // Only the command line prints or ends the process.
    files: ["{src,providers}/**/*.ts"],
    ignores: ["src/cli/**"],
    rules: {
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["argv", "exit", "exitCode", "stdout", "stderr"].map((property) => ({ object: "process", property })),
      ],
    },
  },
);

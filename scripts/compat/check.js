// Fails if a script, style sheet or template uses what a supported browser lacks.
// It also fails if it misses a line of faults/, so that it cannot go blind unnoticed.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import css from "@eslint/css";
import html from "@html-eslint/parser";
import typed from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import compat from "eslint-plugin-compat";
import oldest from "./rules.js";
import { BROWSERSLIST } from "./support.js";

const here = import.meta.dirname;
const cwd = join(here, "../..");
// Only WeasyPrint reads these.
const ON_PAPER = ["templates/**/*.css", "block/static/tickets/print.css"];

const project = { project: join(here, "tsconfig.json") };
const lint = (...overrideConfig) => new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
const features = lint(
  { ignores: ON_PAPER },
  {
    files: ["**/*.js"],
    plugins: { compat, oldest },
    languageOptions: { parser: typed, parserOptions: { ...project, lib: [] } },
    settings: { browsers: BROWSERSLIST, polyfills: ["navigator.vibrate", "navigator.wakeLock"] },
    rules: { "compat/compat": "error", "oldest/members": "error" },
  },
  { files: ["**/*.css"], plugins: { css, oldest }, language: "css/css", rules: { "oldest/styles": "error" } },
  {
    files: ["**/*.html"],
    plugins: { oldest },
    processor: "oldest/django",
    languageOptions: { parser: html },
    rules: { "oldest/markup": "error" },
  },
);
// Of 2022's syntax, only these two are too new. The guard has to run in the browsers that it refuses.
const syntax = lint(
  {
    languageOptions: { ecmaVersion: 2022 },
    rules: { "no-restricted-syntax": ["error", "StaticBlock", "Literal[regex.pattern=/\\(\\?<[=!]/]"] },
  },
  { files: ["**/guard.js"], languageOptions: { ecmaVersion: 5, sourceType: "script" } },
);

const results = [
  ...(await features.lintFiles(["{block,tickets}/**/*.{js,css}", "templates/**/*.html", "scripts/compat/faults/*"])),
  ...(await syntax.lintFiles("{block,tickets}/**/*.js")),
];
const isPlanted = ({ filePath }) => filePath.startsWith(join(here, "faults"));
const found = results.filter((each) => !isPlanted(each) && each.messages.length);
const missed = results.filter(isPlanted).flatMap(({ filePath, messages }) => {
  const lines = readFileSync(filePath, "utf8").trimEnd().split("\n");
  return lines.filter((_, index) => !messages.some(({ line, fatal }) => line === index + 1 && !fatal));
});

if (found.length) console.log(await (await features.loadFormatter()).format(found));
for (const line of missed) console.log(`The lint no longer catches: ${line}`);
process.exitCode = found.length || missed.length ? 1 : 0;

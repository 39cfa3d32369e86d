// The oldest browsers that Lupiao supports, and what MDN's data says that they lack.

import { createRequire } from "node:module";

export const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

const OLDEST = { chrome: 90, chrome_android: 90, webview_android: 90, safari: 15.4, safari_ios: 15.4, firefox: 102 };
export const BROWSERSLIST = ["chrome 90", "safari 15.4", "ios_saf 15.4", "firefox 102"];

/** Used only after asking whether it is there, or of no consequence where it is ignored. */
const MAY_BE_MISSING = new Set([
  "Navigator.audioSession",
  "Navigator.vibrate",
  "Navigator.wakeLock",
  "WakeLock.request",
  "accent-color",
  // The data's later version is for flex boxes. Grids have always had it.
  "align-content: start",
  "font-family: ui-monospace",
  "overflow-anchor",
  "print-color-adjust",
  "user-select",
  "zoom",
  "autocapitalize",
  "autofocus",
  "playsinline",
  "meta name=viewport",
  "link rel=icon",
  "meta name=theme-color",
  "link rel=manifest",
]);

const number = (version) => Number.parseFloat(String(version).replace("≤", ""));

function has(statements, version) {
  return [statements ?? []].flat().some((each) => {
    if (each.prefix || each.alternative_name || each.flags) return false;
    return number(each.version_added) <= version && !(number(each.version_removed) <= version);
  });
}

/** The supported browsers that lack a feature of the data. None lacks what the data does not list. */
export function lacking(feature) {
  const support = feature?.__compat?.support;
  return support ? Object.entries(OLDEST).filter(([browser, version]) => !has(support[browser], version)) : [];
}

export function check(context, node, name, feature) {
  const browsers = lacking(feature).map((each) => each.join(" "));
  if (browsers.length && !MAY_BE_MISSING.has(name) && !MAY_BE_MISSING.has(name.split(": ")[0]))
    context.report({ loc: node.loc, message: `${name} is not in ${browsers.join(", ")}` });
}

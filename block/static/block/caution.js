// A question that the server wants asked before a command, until a time that the server names.

import { serverNow } from "./clock.js";
import { momentOf } from "./form_values.js";
import { settle, withTapGuard } from "./patch.js";

/** A time that the person has typed counts in place of the present one. */
function msLeft(caution) {
  const { until } = caution.dataset;
  const observed = caution.closest("form").elements.observed_at?.value;
  if (observed) return momentOf(observed) <= until.slice(0, 19) ? Infinity : 0;
  return Date.parse(until) - serverNow();
}

const hide = (caution) =>
  withTapGuard(() => {
    caution.hidden = true;
  });

function askFirst(event) {
  const caution = event.target.querySelector("[data-until]");
  const left = caution ? msLeft(caution) : 0;
  if (left <= 0 || caution.contains(event.submitter) || event.submitter?.hasAttribute("aria-disabled")) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  withTapGuard(() => {
    caution.hidden = false;
  });
  caution.querySelectorAll("button").forEach(settle);
  caution.scrollIntoView({ block: "nearest" });
  if (left < Infinity) setTimeout(() => hide(caution), left);
}

export function handleCautions() {
  // While capturing, so that it comes before the command is sent.
  document.addEventListener("submit", askFirst, { capture: true });
  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-until] [data-no]")) hide(target.closest("[data-until]"));
  });
}

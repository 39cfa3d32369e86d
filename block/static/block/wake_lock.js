// Keeps the screen on, and says when it cannot or when it has slept all the same.
// A device takes the lock back when the page is hidden, or to save its battery.

import { steadyNow } from "./clock.js";
import { warn } from "./device_warnings.js";
import { picture } from "./page.js";

const SLEPT_AFTER_MS = 10000;
const SAY_SLEPT_FOR_MS = 60000;

let held = false;
let awakeAt = steadyNow();
let wokeAt = -Infinity;
let saidAt = null;

async function hold(event) {
  if (held || document.visibilityState !== "visible") return;
  if (!navigator.wakeLock) return warn("may-sleep", true);
  held = true;
  try {
    const lock = await navigator.wakeLock.request("screen");
    lock.addEventListener("release", () => {
      held = false;
    });
    warn("may-sleep", false);
  } catch {
    held = false;
    // Safari gives the lock only to a page that has been touched, so a refusal before that says nothing.
    if (event?.type === "pointerup") warn("may-sleep", true);
  }
}

function noticeSleep() {
  if (document.hidden) return;
  const now = steadyNow();
  if (now - awakeAt > SLEPT_AFTER_MS) wokeAt = now;
  awakeAt = now;
  // With no working there was no bell to miss. A stale picture has its own warning, which comes first.
  if (picture().workings === "0" || now - wokeAt > SAY_SLEPT_FOR_MS) warn("slept", false);
  else if (!document.body.classList.contains("stale") && saidAt !== wokeAt) {
    saidAt = wokeAt;
    warn("slept", true);
  }
}

export function stayAwake() {
  hold();
  for (const type of ["visibilitychange", "pointerup"]) document.addEventListener(type, hold);
  setInterval(noticeSleep, 1000);
  // The print dialog holds the page still, with the person in front of it.
  addEventListener("afterprint", () => {
    awakeAt = steadyNow();
  });
}

// The server's time, in the line's time zone. A tablet's own clock may be anything.

import { page } from "./page.js";

const format = new Intl.DateTimeFormat("en-GB", {
  timeZone: page.timeZone, hourCycle: "h23", hour: "2-digit", minute: "2-digit", second: "2-digit",
});
let aheadMs = 0;

export function setClock(serverTime) {
  aheadMs = Date.parse(serverTime) - Date.now();
}

export function showTime() {
  const clock = format.format(Date.now() + aheadMs);
  const [hour, minute] = clock.split(":");
  for (const element of document.querySelectorAll("[data-now]")) {
    const text = { clock, hour, minute }[element.dataset.now];
    if (element.textContent !== text) element.textContent = text;
  }
}

// The server's time, in the line's time zone. A tablet's own clock may be anything.

import { page } from "./page.js";

const format = new Intl.DateTimeFormat("en-GB", {
  timeZone: page.timeZone,
  hourCycle: "h23",
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
});
const dateFormat = new Intl.DateTimeFormat("en-GB", { timeZone: page.timeZone, year: "numeric", month: "2-digit", day: "2-digit" });
let aheadMs = 0;
let last = { wall: Date.now(), running: performance.now() };
let setBackMs = 0;

/** For ages. The device's clock can be set back, and its running time stops while it sleeps. */
export function steadyNow() {
  const now = { wall: Date.now(), running: performance.now() };
  const lostMs = now.running - last.running - (now.wall - last.wall);
  if (lostMs > 100) setBackMs += lostMs;
  last = now;
  return now.wall + setBackMs;
}

/** A steady time as the device's clock would give it, which is all that outlasts the page. */
export const onDeviceClock = (at) => Math.round(at - setBackMs);

export function setClock(serverTime) {
  aheadMs = Date.parse(serverTime) - steadyNow();
}

export const serverNow = () => steadyNow() + aheadMs;

/** The date and the time of day on the line now, as 2026-03-02 and 14:05:09. */
export function lineNow() {
  const now = serverNow();
  return { date: dateFormat.format(now).split("/").reverse().join("-"), clock: format.format(now) };
}

export function showTime() {
  const { date, clock } = lineNow();
  const [hour, minute] = clock.split(":");
  for (const element of document.querySelectorAll("[data-now]")) {
    const text = { date, clock, hour, minute }[element.dataset.now];
    if (element.textContent !== text) element.textContent = text;
  }
}

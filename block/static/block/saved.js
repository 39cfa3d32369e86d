// What this device keeps so that the page opens without the server. Signing out clears it all.

import { page } from "./page.js";

const SAVE_EVERY_MS = 1000;
const key = (name) => `${name} ${page.person} ${location.pathname}`;
let saving = null;
let forgotten = false;

export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(key(name)));
  } catch {
    return null;
  }
}

export function keep(name, value) {
  if (forgotten) return;
  try {
    localStorage.setItem(key(name), JSON.stringify(value));
  } catch {
    // A full or forbidden store costs only the offline copy.
  }
}

async function writePage() {
  saving = null;
  if (forgotten) return;
  const copy = document.documentElement.cloneNode(true);
  copy.querySelector("body").dataset.saved = "";
  copy.querySelector("#dialog").removeAttribute("open");
  copy.querySelector("#answer").hidden = true;
  for (const button of copy.querySelectorAll("[aria-disabled]")) button.removeAttribute("aria-disabled");
  const markup = `<!doctype html>${copy.outerHTML}`;
  const cache = await caches.open("pages");
  for (const url of window === top ? [location.href, "/post/"] : [location.href]) {
    await cache.put(url, new Response(markup, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  }
}

export function savePage() {
  if (self.caches) saving ??= setTimeout(() => writePage().catch(() => {}), SAVE_EVERY_MS);
}

export async function forgetEverything() {
  forgotten = true;
  localStorage.clear();
  await self.caches?.delete("pages");
}

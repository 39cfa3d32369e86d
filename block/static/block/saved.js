// What this device keeps so that the page opens without the server. Signing out clears it all.

import { page, picture } from "./page.js";

const SAVE_EVERY_MS = 1000;
const FORMAT = 1;
const key = (name, ofThePost) => (ofThePost ? `${name} ${page.log}` : `${name} ${page.person} ${location.pathname}`);
let wanted = null;
let saving = false;
let forgotten = false;

// The installed app starts at /post/, which only the server can turn into this page's address.
if ("saved" in page) history.replaceState(null, "", page.saved);

/** What is `ofThePost` is the same on each of its pages, whoever is signed in. */
export function recall(name, { ofThePost = false } = {}) {
  try {
    return JSON.parse(localStorage.getItem(key(name, ofThePost)));
  } catch {
    return null;
  }
}

export function keep(name, value, { ofThePost = false } = {}) {
  if (forgotten) return;
  try {
    localStorage.setItem(key(name, ofThePost), JSON.stringify(value));
  } catch {
    // A full or forbidden store costs only the offline copy.
  }
}

/** How far the log had got says nothing of what was in it, so the next person's screen may know. */
async function clear({ keepSeen }) {
  try {
    for (const name of Object.keys(localStorage)) {
      if (!(keepSeen && name.startsWith("seen "))) localStorage.removeItem(name);
    }
  } finally {
    await self.caches?.delete("pages");
  }
}

/** Whoever was here before may have left without signing out. */
async function claim() {
  const owner = `${FORMAT} ${page.account}`;
  if (localStorage.getItem("owner") === owner) return;
  const cleared = clear({ keepSeen: true });
  localStorage.setItem("owner", owner);
  await cleared;
}
const claimed = claim().catch(() => {});

/** The copy is stale in its very markup, so that it cannot pass for live if its scripts fail. */
function staleCopy(drawnAt) {
  const copy = document.documentElement.cloneNode(true);
  const body = copy.querySelector("body");
  Object.assign(body.dataset, { saved: location.pathname + location.search, savedAt: drawnAt });
  body.classList.add("stale");
  body.classList.remove("behind");
  const why = copy.querySelector("#why-stale");
  if (why) why.textContent = why.dataset.cutOff;
  copy.classList.remove("running");
  copy.querySelector("#menu-opener").setAttribute("aria-expanded", "false");
  copy.querySelector("#stop-place").append(copy.querySelector(".stop"));
  copy.querySelector("#stale").hidden = false;
  copy.querySelector("#age").textContent = "";
  copy.querySelector("#on-paper").hidden = false;
  for (const passing of copy.querySelectorAll("#before-paper, #behind, #signed-out, #menu, [data-device]")) passing.hidden = true;
  for (const fields of copy.querySelectorAll(".needs-server")) fields.disabled = true;
  for (const passing of copy.querySelectorAll("#answer, #out-of-sight")) body.appendChild(passing).hidden = true;
  // A script may set a style, but the page's policy forbids one in the markup.
  for (const styled of [copy, ...copy.querySelectorAll("#out-of-sight, #stop-place, .stop")]) styled.removeAttribute("style");
  copy.querySelector("#dialog").removeAttribute("open");
  copy.querySelector("#dialog-body").replaceChildren();
  for (const name of ["aria-disabled", "aria-busy"]) for (const each of copy.querySelectorAll(`[${name}]`)) each.removeAttribute(name);
  return `<!doctype html>${copy.outerHTML}`;
}

async function writePage(markup) {
  await claimed;
  if (forgotten) return;
  const cache = await caches.open("pages");
  for (const url of window === top && "ownPost" in page ? [location.href, "/post/"] : [location.href]) {
    await cache.put(url, new Response(markup, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  }
}

/** Save the picture on the screen, which the server vouched for at `drawnAt`. */
export async function savePage(drawnAt) {
  // What opens without the server must be the real post.
  if ("drill" in page) return;
  wanted = drawnAt;
  if (saving || !self.caches) return;
  saving = true;
  while (wanted) {
    const markup = staleCopy(wanted);
    wanted = null;
    await writePage(markup).catch(() => {});
    await new Promise((resolve) => setTimeout(resolve, SAVE_EVERY_MS));
  }
  saving = false;
}

/** This page as it was last saved, or null. */
export async function savedPage() {
  try {
    await claimed;
    const saved = await caches.match(location.href, { cacheName: "pages" });
    return new DOMParser().parseFromString(await saved.text(), "text/html");
  } catch {
    return null;
  }
}

export const keepCurrentAt = (at) => keep("current", { seq: picture().seq, at });

/** When the saved picture was last known to be right. A later picture's time says nothing of it. */
export function savedCurrentAt() {
  const current = recall("current");
  return current?.seq === picture().seq ? current.at : Number(page.savedAt);
}

export async function forgetEverything({ keepSeen = false } = {}) {
  forgotten = true;
  await clear({ keepSeen }).catch(() => {});
}

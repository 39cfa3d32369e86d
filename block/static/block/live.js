// A live screen. It holds no rule: it shows what the server sends, and says when that is old.

import { ringBells, startBells } from "./bells.js";
import { setClock, showTime } from "./clock.js";
import { handleCommands } from "./commands.js";
import { listen } from "./connection.js";
import { handleDialogs } from "./dialogs.js";
import { ask, page, picture } from "./page.js";
import { patch, remember, steadily } from "./patch.js";
import { forgetEverything, keep, recall, savePage } from "./saved.js";

const STALE_AFTER_MS = 4000;
const REDRAW_AFTER_MS = 30000;
const near = page.near.split(" ").filter(Boolean);

let fromSaved = "saved" in page;
let currentAt = fromSaved ? recall("current at") ?? Date.parse(picture().at) : Date.now();
let drawnAt = Date.now();
let pulse = null;
let inDoubt = false;
let wantedSeq = 0;
let fetching = null;

const shownSeq = () => Number(picture().seq);
const isStale = () => fromSaved || Date.now() - currentAt > STALE_AFTER_MS;

function confirmCurrent(at) {
  currentAt = Math.max(currentAt, at);
  keep("current at", currentAt);
}

async function signedOut() {
  await forgetEverything();
  top.location.assign("/");
}

async function fetchPicture() {
  const askedAt = Date.now();
  const response = await ask(location.href, { headers: { "X-Live": "1" }, redirect: "manual" });
  if (response.type === "opaqueredirect" || response.status === 403) await signedOut();
  if (!response.ok) throw new Error(response.statusText);
  const markup = await response.text();
  fromSaved = false;
  drawnAt = askedAt;
  confirmCurrent(askedAt);
  patch(markup, showState);
  ringBells();
  savePage();
  const outdated = picture().release !== page.release && picture().workings === "0";
  if (picture().person !== page.person || (outdated && !document.querySelector("dialog[open]"))) location.reload();
}

/** Fetch until event `seq` is on the screen, or with none just once. A failure shows as staleness. */
function refresh(seq) {
  if (seq !== undefined && seq <= shownSeq()) return fetching;
  wantedSeq = Math.max(wantedSeq, seq ?? 0);
  fetching ??= (async () => {
    try {
      let asked;
      do {
        asked = wantedSeq;
        await fetchPicture();
      } while (wantedSeq > Math.max(asked, shownSeq()));
    } catch {
      // The next pulse tries again.
    }
    wantedSeq = 0;
    fetching = null;
  })();
  return fetching;
}

function showState() {
  const stale = isStale();
  const seconds = Math.floor((Date.now() - currentAt) / 1000);
  const [amount, unit] = seconds < 120 ? [seconds, "second"] : [Math.floor(seconds / 60), "minute"];
  if (stale) document.getElementById("age").textContent = new Intl.RelativeTimeFormat(document.documentElement.lang).format(-amount, unit);
  document.body.classList.toggle("stale", stale);
  document.getElementById("stale").hidden = !stale;
  document.getElementById("unsupervised").hidden = stale || (pulse?.supervision ?? true);
  for (const fields of document.querySelectorAll(".needs-server")) {
    fields.disabled = stale || (inDoubt && !fields.matches(".stop"));
  }
  for (const link of document.querySelectorAll("[data-post]")) {
    link.classList.toggle("connected", !stale && Boolean(pulse?.connected.includes(link.dataset.post)));
  }
  showTime();
}

function onPulse(latest) {
  pulse = latest;
  setClock(pulse.at);
  // A head behind the screen means a restored database: the screen is wrong, so it is drawn again.
  if (pulse.head > shownSeq()) refresh(pulse.head);
  else if (fromSaved || pulse.head < shownSeq() || Date.now() - drawnAt > REDRAW_AFTER_MS) refresh();
  else confirmCurrent(Date.now());
  steadily(showState);
}

/** What another station did out of this one's sight can wait for the next pulse. */
function onEvent(seq, text) {
  const elsewhere = near.length && text.includes('"role":"station"')
    && !/"type":"(zone_|second_person|alarm_)/.test(text)
    && !near.some((code) => text.includes(`"${code}"`) || text.includes(`:${code}:`));
  if (!elsewhere) refresh(seq);
}

function stayAwake() {
  if (document.visibilityState === "visible") navigator.wakeLock?.request("screen").catch(() => {});
}

for (const id of ["heading", "stop-all", "picture"]) remember(document.getElementById(id));
if (!fromSaved) {
  setClock(picture().at);
  confirmCurrent(Date.now());
  savePage();
}
showState();
startBells();
handleDialogs();
handleCommands({ refresh, onDoubt: (doubt) => { inDoubt = doubt; showState(); } });
listen({ onEvent, onPulse, onSignedOut: signedOut });
setInterval(() => {
  steadily(showState);
  ringBells({ repeats: !isStale() });
}, 250);
stayAwake();
document.addEventListener("visibilitychange", () => {
  stayAwake();
  showState();
});
document.addEventListener("submit", ({ target }) => {
  if (target.getAttribute("action") === "/sign-out/") forgetEverything();
});
navigator.serviceWorker?.register("/sw.js").catch(() => {});

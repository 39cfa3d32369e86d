// A live screen. It holds no rule: it shows what the server sends, and says when that is old.

import { ringBells, startBells } from "./bells.js";
import { onDeviceClock, setClock, showTime, steadyNow } from "./clock.js";
import { handleCommands } from "./commands.js";
import { listen } from "./connection.js";
import { handleDialogs } from "./dialogs.js";
import { pointOutOfSight } from "./out_of_sight.js";
import { ask, page, picture } from "./page.js";
import { hasTyping, patch, remember, steadily } from "./patch.js";
import { forgetEverything, keepCurrentAt, savedCurrentAt, savePage } from "./saved.js";
import { stayAwake } from "./wake_lock.js";

const STALE_AFTER_MS = 4000;
const REDRAW_AFTER_MS = 30000;
const PHONE_REDRAW_AFTER_MS = 300000;
const OVERVIEW_EVERY_MS = 1000;
const BLOCK_STEP = /"type": ?"(block_requested|block_approved|record_number_read_back|ticket_issued|ticket_handed|train_departed|train_arrived)"/;
// These change no place, so a station that they do not name has nothing new to show.
const PAPERWORK = /"type": ?"(ticket_issued|ticket_handed)"/;
const near = page.near.split(" ").filter(Boolean);

let fromSaved = "saved" in page;
let currentAt = fromSaved ? Math.min(savedCurrentAt(), steadyNow()) : steadyNow();
let drawnAt = steadyNow();
let pulse = null;
let inDoubt = false;
let wantedSeq = 0;
let fetching = null;
let interrupted = null;

const shownSeq = () => Number(picture().seq);
const isStale = () => fromSaved || steadyNow() - currentAt > STALE_AFTER_MS;

const isQuiet = () => picture().workings === "0" && !inDoubt && !hasTyping()
  && !document.querySelector("dialog[open], form[aria-busy]");

function confirmCurrent(at) {
  currentAt = Math.max(currentAt, at);
  keepCurrentAt(onDeviceClock(currentAt));
}

async function signedOut() {
  await forgetEverything();
  top.location.assign("/");
}

async function fetchPicture() {
  const askedAt = steadyNow();
  const response = await ask(location.href, { headers: { "X-Live": "1" }, redirect: "manual" });
  if (response.type === "opaqueredirect" || response.status === 403) await signedOut();
  if (!response.ok) throw new Error(response.statusText);
  patch(await response.text(), () => {
    fromSaved = false;
    drawnAt = askedAt;
    confirmCurrent(askedAt);
    showState();
  });
  if (picture().person !== page.person) return location.reload();
  ringBells();
  savePage(onDeviceClock(askedAt));
  if (picture().release !== page.release && isQuiet()) location.reload();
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

/** A field that is disabled loses the focus. It gets it back, unless the person has moved on. */
function disableActions(stale) {
  const focused = document.activeElement;
  for (const fields of document.querySelectorAll(".needs-server")) {
    const disabled = stale || (inDoubt && !fields.matches(".stop"));
    if (disabled === fields.disabled) continue;
    fields.disabled = disabled;
    if (disabled && fields.contains(focused)) interrupted = focused;
    if (!disabled && fields.contains(interrupted)) {
      if (focused.matches("body, dialog")) interrupted.focus({ preventScroll: true });
      interrupted = null;
    }
  }
}

function showState() {
  const stale = isStale();
  const seconds = Math.floor((steadyNow() - currentAt) / 1000);
  const [amount, unit] = seconds < 120 ? [seconds, "second"] : [Math.floor(seconds / 60), "minute"];
  if (stale) document.getElementById("age").textContent = new Intl.RelativeTimeFormat(document.documentElement.lang).format(-amount, unit);
  document.body.classList.toggle("stale", stale);
  document.getElementById("stale").hidden = !stale;
  document.getElementById("unsupervised").hidden = stale || (pulse?.supervision ?? true);
  disableActions(stale);
  for (const link of document.querySelectorAll("[data-post]")) {
    link.classList.toggle("connected", !stale && Boolean(pulse?.connected.includes(link.dataset.post)));
  }
  showTime();
  pointOutOfSight();
}

/** A phone shows no log and no graph, so nothing on it changes with the time alone. */
function isDueAfresh() {
  const isPhone = ["platform", "driver"].includes(page.role);
  return steadyNow() - drawnAt > (isPhone ? PHONE_REDRAW_AFTER_MS : REDRAW_AFTER_MS);
}

function onPulse(latest) {
  pulse = latest;
  setClock(pulse.at);
  // A head behind the screen means a restored database: the screen is wrong, so it is drawn again.
  if (pulse.head > shownSeq()) refresh(pulse.head);
  else if (fromSaved || pulse.head < shownSeq() || isDueAfresh()) refresh();
  else confirmCurrent(steadyNow());
  steadily(showState);
}

const namesAny = (text, codes) => codes.some((code) => text.includes(`"${code}"`) || text.includes(`:${code}:`));

/** Most events are steps of blocks that the server has said cannot change this picture. */
function isUnchangedBy(text) {
  const { dependsOn } = picture();
  if (!BLOCK_STEP.test(text) || dependsOn === "*") return false;
  return !namesAny(text, near.length && PAPERWORK.test(text) ? near.slice(0, 1) : dependsOn.split(" ").filter(Boolean));
}

function onEvent(seq, text) {
  if (!fromSaved && isUnchangedBy(text)) {
    if (seq !== shownSeq() + 1) return;
    picture().seq = seq;
    savePage(onDeviceClock(currentAt));
    return;
  }
  // The console shows every step of every block, so it takes a burst of them together.
  if (page.role === "dispatcher" && !near.length && BLOCK_STEP.test(text)) {
    setTimeout(refresh, drawnAt + OVERVIEW_EVERY_MS - steadyNow(), seq);
    return;
  }
  // What another station did out of this one's sight can wait for the next pulse.
  const elsewhere = near.length && text.includes('"role":"station"')
    && !/"type":"(zone_|second_person|alarm_)/.test(text)
    && !namesAny(text, near);
  if (!elsewhere) refresh(seq);
}

for (const id of ["heading", "stop-all", "picture"]) remember(document.getElementById(id));
if (!fromSaved) {
  setClock(picture().at);
  confirmCurrent(steadyNow());
  savePage(onDeviceClock(currentAt));
}
showState();
startBells();
handleDialogs();
handleCommands({ refresh, onDoubt: (doubt) => { inDoubt = doubt; steadily(showState); } });
listen({ onEvent, onPulse, onSignedOut: signedOut });
setInterval(() => {
  steadily(showState);
  if (!isStale()) ringBells();
}, 250);
stayAwake();
document.addEventListener("visibilitychange", showState);
document.addEventListener("submit", ({ target }) => {
  if (target.getAttribute("action") === "/sign-out/") forgetEverything();
});
navigator.serviceWorker?.register("/sw.js").catch(() => {});

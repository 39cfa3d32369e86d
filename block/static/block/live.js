// A live screen. It holds no rule: it shows what the server sends, and says when that is old.

import { contradicts, hasUncheckedMemory, keepOldPicture, noteSeen, seenHeader, settleSeen, showOldPictures } from "./ahead.js";
import { ringBells, startBells } from "./bells.js";
import { onDeviceClock, setClock, showTime, steadyNow } from "./clock.js";
import { handleCommands } from "./commands.js";
import { listen } from "./connection.js";
import { handleDialogs } from "./dialogs.js";
import { pointOutOfSight } from "./out_of_sight.js";
import { ask, isTablet, page, pause, picture } from "./page.js";
import { hasTyping, patch, remember, withTapGuard } from "./patch.js";
import { forgetEverything, keepCurrentAt, savedCurrentAt, savedPage, savePage } from "./saved.js";
import { stayAwake } from "./wake_lock.js";

const STALE_AFTER_MS = 4000;
const REDRAW_AFTER_MS = 30000;
const PHONE_REDRAW_AFTER_MS = 300000;
const OVERVIEW_EVERY_MS = 1000;
// These change no place, so a station that they do not name has nothing new to show.
// A check that fails is not among them: the paper may be that of a train anywhere on the line.
const PAPERWORK = /"type": ?"(ticket_(issued|handed|copy_asked|fetched|collected)|printing_reported)"|"verdict": ?"right"/;
const MOVEMENT = /"type": ?"(block_requested|block_approved|record_number_read_back|train_departed|train_arrived)"/;
// A phone is sent only an outline, which names stations if it is of one of these steps.
const OUTLINE = /"withheld": true, "stations"/;
const BLOCK_STEP = new RegExp([MOVEMENT, PAPERWORK, OUTLINE].map(({ source }) => source).join("|"));
const near = page.near.split(" ").filter(Boolean);

let fromSaved = "saved" in page;
/** A page that has just been loaded may come from a server that has lost what the last one showed. */
let unchecked = !fromSaved && hasUncheckedMemory();
let signInLost = false;
let tellServer = () => {};
let currentAt = fromSaved ? Math.min(savedCurrentAt(), steadyNow()) : steadyNow();
let drawnAt = steadyNow();
let heartbeat = null;
let inDoubt = false;
let wantedSeq = 0;
let fetching = null;
let interrupted = null;

const shownSeq = () => Number(picture().seq);
const isStale = () => fromSaved || steadyNow() - currentAt > STALE_AFTER_MS;

const isQuiet = () => picture().workings === "0" && !inDoubt && !hasTyping() && !document.querySelector("dialog[open], form[aria-busy]");

function confirmCurrent(at) {
  currentAt = Math.max(currentAt, at);
  keepCurrentAt(onDeviceClock(currentAt));
  tellServer();
}

async function leave() {
  await forgetEverything({ keepSeen: signInLost });
  top.location.assign("/");
}

/** A restored backup lacks the later sign-ins. What this screen shows may then be the only record. */
async function signedOut() {
  signInLost ||= isStale() && picture().workings !== "0";
  if (signInLost) showState();
  else await leave();
}

async function fetchPicture() {
  const askedAt = steadyNow();
  const response = await ask(location.href, { headers: { "X-Live": "1", "X-Seen": seenHeader() }, redirect: "manual" });
  if (response.type === "opaqueredirect" || response.status === 403) await signedOut();
  if (!response.ok) throw new Error(response.statusText);
  const markup = await response.text();
  const wasAhead = response.headers.has("X-Ahead");
  if (wasAhead) keepOldPicture(unchecked ? await savedPage() : document);
  patch(markup, () => {
    fromSaved = unchecked = signInLost = false;
    settleSeen({ wasAhead });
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
      // The next heartbeat tries again.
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
    const disabled = stale || ((inDoubt || unchecked) && !fields.matches(".stop"));
    if (disabled === fields.disabled) continue;
    fields.disabled = disabled;
    if (disabled && fields.contains(focused)) interrupted = focused;
    if (!disabled && fields.contains(interrupted)) {
      if (focused.matches("body, dialog")) interrupted.focus({ preventScroll: true });
      interrupted = null;
    }
  }
}

/** The server last heard from this tablet before it went stale, so it is in doubt by the time that paper is advised. */
function showAdvice() {
  const beforePaper = document.getElementById("before-paper");
  const tooSoon = Boolean(beforePaper) && steadyNow() - currentAt <= STALE_AFTER_MS + picture().outOfTouchS * 1000;
  if (beforePaper) beforePaper.hidden = signInLost || !tooSoon;
  document.getElementById("on-paper").hidden = signInLost || tooSoon;
  document.getElementById("signed-out").hidden = !signInLost;
}

function showState() {
  const stale = isStale();
  const seconds = Math.floor((steadyNow() - currentAt) / 1000);
  const [amount, unit] = seconds < 120 ? [seconds, "second"] : [Math.floor(seconds / 60), "minute"];
  if (stale) document.getElementById("age").textContent = new Intl.RelativeTimeFormat(document.documentElement.lang).format(-amount, unit);
  document.body.classList.toggle("stale", stale);
  document.getElementById("stale").hidden = !stale;
  showAdvice();
  document.getElementById("unsupervised").hidden = stale || (heartbeat?.supervision ?? true);
  disableActions(stale);
  for (const link of document.querySelectorAll("[data-post]")) {
    link.classList.toggle("connected", !stale && Boolean(heartbeat?.connected.includes(link.dataset.post)));
  }
  showTime();
  pointOutOfSight();
}

/** A phone shows no log and no graph, so nothing on it changes with the time alone. */
function isDueAfresh() {
  const isPhone = ["platform", "driver"].includes(page.role);
  return steadyNow() - drawnAt > (isPhone ? PHONE_REDRAW_AFTER_MS : REDRAW_AFTER_MS);
}

function onHeartbeat(latest) {
  heartbeat = latest;
  setClock(heartbeat.at);
  // After a break only a fetch will do: it is what makes the server look for an outage or a lost log.
  const trusted = !isStale() && !unchecked && !contradicts(heartbeat.head, heartbeat.head_hash);
  if (trusted) noteSeen(heartbeat.head, heartbeat.head_hash);
  if (heartbeat.head > shownSeq()) refresh(heartbeat.head);
  else if (!trusted || heartbeat.head < shownSeq() || isDueAfresh()) refresh();
  else confirmCurrent(steadyNow());
  withTapGuard(showState);
}

const namesAny = (text, codes) => codes.some((code) => text.includes(`"${code}"`) || text.includes(`:${code}:`));

/** Most events are steps of blocks that the server has said cannot change this picture. */
function isUnchangedBy(text) {
  const { dependsOn } = picture();
  if (!BLOCK_STEP.test(text) || dependsOn === "*") return false;
  return !namesAny(text, near.length && PAPERWORK.test(text) ? near.slice(0, 1) : dependsOn.split(" ").filter(Boolean));
}

function onEvent({ seq, hash, prev }, text) {
  if (isStale() || unchecked || contradicts(seq - 1, prev)) return refresh();
  noteSeen(seq, hash);
  if (isUnchangedBy(text)) {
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
  // What another station did out of this one's sight can wait for the next heartbeat.
  const elsewhere =
    near.length && text.includes('"role":"station"') && !/"type":"(zone_|second_person|alarm_)/.test(text) && !namesAny(text, near);
  if (!elsewhere) refresh(seq);
}

// A page that an earlier release saved lacks what these scripts need. It stays stale until the server is back.
while (!("log" in page)) {
  await pause(2000);
  if ((await ask("/sw.js").catch(() => null))?.ok) location.reload();
}

for (const id of ["heading", "stop-all", "picture"]) remember(document.getElementById(id));
if (!fromSaved) setClock(picture().at);
if (unchecked) refresh();
else if (!fromSaved) {
  settleSeen({ wasAhead: false });
  confirmCurrent(steadyNow());
  savePage(onDeviceClock(currentAt));
}
showOldPictures();
showState();
startBells();
handleDialogs();
handleCommands({
  refresh,
  onDoubt: (doubt) => {
    inDoubt = doubt;
    withTapGuard(showState);
  },
});
tellServer = listen({ onEvent, onHeartbeat, onSignedOut: signedOut, vouches: () => isTablet && !isStale() });
document.querySelector("#signed-out button").addEventListener("click", leave);
setInterval(() => {
  withTapGuard(showState);
  if (!isStale()) ringBells();
  document.dispatchEvent(new Event("alive"));
}, 250);
stayAwake();
document.addEventListener("visibilitychange", showState);
document.addEventListener("submit", ({ target }) => {
  if (target.getAttribute("action") === "/sign-out/") forgetEverything();
});
navigator.serviceWorker?.register("/sw.js").catch(() => {});

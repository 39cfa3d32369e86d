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
/** A server that answers but owes a picture for this long is as good as gone. */
const LONGEST_BEHIND_MS = 60000;
const FETCH_AFTER_MS = 30000;
/** Only a request renews the device's sign-in. */
const FETCH_WHILE_PUSHED_AFTER_MS = 3600000;
const PATIENCE_WHILE_PUSHED_MS = 15000;

let fromSaved = "saved" in page;
/** A page that has just been loaded may come from a server that has lost what the last one showed. */
let unchecked = !fromSaved && hasUncheckedMemory();
let signInLost = false;
let link = null;
let currentAt = fromSaved ? Math.min(savedCurrentAt(), steadyNow()) : steadyNow();
/** Later than `currentAt` while the server is heard without a break, but has yet to send a picture. */
let inTouchAt = currentAt;
let fetchedAt = steadyNow();
let heartbeat = null;
/** When heartbeats came on the socket, and their heads, until the picture has reached them. */
let owed = [];
/** The socket's last word: the seq at which its picture is right, and that picture until it is shown. */
let pushed = null;
let awaited = [];
let inDoubt = false;
let wantedSeq = 0;
let fetching = null;
let interrupted = null;

const shownSeq = () => Number(picture().seq);
const isStale = () => fromSaved || steadyNow() - currentAt > STALE_AFTER_MS;
const isCutOff = () => fromSaved || steadyNow() - inTouchAt > STALE_AFTER_MS;

const isQuiet = () => picture().workings === "0" && !inDoubt && !hasTyping() && !document.querySelector("dialog[open], form[aria-busy]");

function confirmCurrent(at) {
  currentAt = Math.max(currentAt, at);
  inTouchAt = Math.max(inTouchAt, at);
  keepCurrentAt(onDeviceClock(currentAt));
  link?.vouch();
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

function afterDrawing() {
  if (picture().person !== page.person) return location.reload();
  ringBells();
  savePage(onDeviceClock(currentAt));
  reloadIfUpgraded();
}

function reloadIfUpgraded() {
  if (picture().release !== page.release && isQuiet()) location.reload();
}

/** After a break only a fetch will do: it is what makes the server look for an outage or a lost log. */
function showPushed() {
  for (const { at } of owed) {
    if (at - inTouchAt <= STALE_AFTER_MS && at - currentAt < LONGEST_BEHIND_MS) inTouchAt = Math.max(inTouchAt, at);
  }
  if (isCutOff() || unchecked) return;
  if (pushed && pushed.seq >= shownSeq()) {
    const { markup, seq } = pushed;
    const isLater = seq > shownSeq();
    pushed = null;
    if (markup) patch(markup, () => settleSeen({ wasAhead: false }));
    picture().seq = seq;
    if (markup) afterDrawing();
    else if (isLater) savePage(onDeviceClock(currentAt));
  }
  for (const { head, at } of owed) if (head <= shownSeq()) confirmCurrent(at);
  owed = owed.filter(({ head }) => head > shownSeq());
  link.vouch();
  endWaits();
}

function onPushed(seq, markup) {
  pushed = seq === null ? null : { seq, markup: markup ?? pushed?.markup };
  if (!markup) return;
  showPushed();
  withTapGuard(showState);
}

function endWaits() {
  const isOver = ({ seq }) => seq <= shownSeq() || isCutOff();
  for (const { resolve } of awaited.filter(isOver)) resolve();
  awaited = awaited.filter((each) => !isOver(each));
}

/** Until event `seq` is on the screen, or the server is lost. */
function reach(seq) {
  if (!link?.isPushing() || heartbeat?.push === false || isCutOff() || unchecked) return refresh(seq);
  return new Promise((resolve) => {
    awaited.push({ seq, resolve });
    endWaits();
  });
}

async function fetchPicture() {
  const askedAt = steadyNow();
  const askedWith = shownSeq();
  // A server that is heard is only busy, and to ask again would put this page at the back of its queue.
  const patienceMs = link?.isPushing() ? PATIENCE_WHILE_PUSHED_MS : STALE_AFTER_MS;
  const response = await ask(location.href, { headers: { "X-Live": "1", "X-Seen": seenHeader() }, redirect: "manual" }, patienceMs);
  if (response.type === "opaqueredirect" || response.status === 403) await signedOut();
  if (!response.ok) throw new Error(response.statusText);
  const markup = await response.text();
  const wasAhead = response.headers.has("X-Ahead");
  // A pushed picture has overtaken this one.
  if (!wasAhead && shownSeq() > askedWith && Number(/ data-seq="(\d+)"/.exec(markup)?.[1]) < shownSeq()) return;
  if (wasAhead) keepOldPicture(unchecked ? await savedPage() : document);
  patch(markup, () => {
    fromSaved = unchecked = signInLost = false;
    settleSeen({ wasAhead });
    fetchedAt = askedAt;
    confirmCurrent(askedAt);
  });
  if (wasAhead) owed = [];
  link.fetched({ wasAhead });
  showPushed();
  withTapGuard(showState);
  afterDrawing();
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
    const disabled = fields.matches(".stop") ? isCutOff() : stale || inDoubt || unchecked;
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
  const tooSoon = Boolean(beforePaper) && steadyNow() - inTouchAt <= STALE_AFTER_MS + picture().outOfTouchS * 1000;
  const onlyBehind = isStale() && !isCutOff();
  document.body.classList.toggle("behind", onlyBehind);
  const why = document.getElementById("why-stale");
  if (why) {
    const words = onlyBehind ? why.dataset.behind : why.dataset.cutOff;
    if (why.textContent !== words) why.textContent = words;
    document.getElementById("behind").hidden = signInLost || !onlyBehind;
  }
  if (beforePaper) beforePaper.hidden = signInLost || onlyBehind || !tooSoon;
  document.getElementById("on-paper").hidden = signInLost || onlyBehind || tooSoon;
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

/** With `isPushed`, the server sends whatever picture this page needs to reach the head. */
function onHeartbeat(latest, isPushed) {
  heartbeat = latest;
  setClock(heartbeat.at);
  const { head, head_hash: hash } = heartbeat;
  const agrees = !contradicts(head, hash);
  const trusted = agrees && !isCutOff() && !unchecked;
  if (trusted) noteSeen(head, hash);
  if (isPushed && agrees) {
    owed = [...owed.filter(({ at }) => steadyNow() - at < LONGEST_BEHIND_MS), { head, at: steadyNow() }];
    showPushed();
  }
  if (!trusted || steadyNow() - fetchedAt > (isPushed ? FETCH_WHILE_PUSHED_AFTER_MS : FETCH_AFTER_MS)) refresh();
  else if (isPushed) reloadIfUpgraded();
  else if (head > shownSeq()) refresh(head);
  else if (head < shownSeq()) refresh();
  else confirmCurrent(steadyNow());
  withTapGuard(showState);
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
  refresh: reach,
  onDoubt: (doubt) => {
    inDoubt = doubt;
    withTapGuard(showState);
  },
});
link = listen({ onPushed, onHeartbeat, onSignedOut: signedOut, refresh, vouches: () => isTablet && !isCutOff() });
document.querySelector("#signed-out button").addEventListener("click", leave);
setInterval(() => {
  withTapGuard(showState);
  endWaits();
  if (!isStale()) ringBells();
  document.dispatchEvent(new Event("alive"));
}, 250);
stayAwake();
document.addEventListener("visibilitychange", showState);
document.addEventListener("submit", ({ target }) => {
  if (target.getAttribute("action") === "/sign-out/") forgetEverything();
});
navigator.serviceWorker?.register("/sw.js").catch(() => {});

// Moves the replay through time. The server draws each moment; this asks for it and runs the clock.

import { givingUpAfter } from "../block/patience.js";

const byId = (id) => document.getElementById(id);
const [controls, slider, play, link] = ["controls", "slider", "play", "link"].map(byId);
const start = Date.parse(controls.dataset.start);
const end = Date.parse(controls.dataset.end);
const timeZone = controls.dataset.zone;
const times = new Intl.DateTimeFormat("en-GB", { timeZone, timeStyle: "medium" });
const days = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short" });
const linkLabel = link.textContent;
const TICK_MS = 100;
const REFRESH_MS = 1000;

let shown = { ...byId("moment").dataset };
let clock = Date.parse(shown.at);
let waiting = [];
let fetching = false;
let fetchedAt = 0;
let ticker = null;
let addressTimer = null;

function showClock(moment) {
  clock = Math.min(Math.max(moment, start), end);
  byId("time").textContent = times.format(clock);
  byId("day").textContent = days.format(clock);
  slider.value = clock >= end ? slider.max : (clock - start) / 1000;
  slider.setAttribute("aria-valuetext", times.format(clock));
  const { graph, from, to, left, right } = scale();
  const share = Math.min(Math.max((clock - from) / (to - from), 0), 1);
  for (const name of ["x1", "x2"]) {
    graph.querySelector("[data-cursor]").setAttribute(name, left + share * (right - left));
  }
}

function scale() {
  const graph = byId("graph").querySelector("svg");
  const { start: from, end: to, x0, x1 } = graph.dataset;
  return { graph, from: Date.parse(from), to: Date.parse(to), left: Number(x0), right: Number(x1) };
}

function addressAt(moment) {
  const address = new URL(shown.link, location.href);
  address.searchParams.delete("seq");
  // The log keeps microseconds, which a script's clock lacks: ask for the end of the millisecond.
  address.searchParams.set("at", new Date(moment).toISOString().replace("Z", "999Z"));
  return address;
}

function centre() {
  const list = byId("events");
  const current = list.querySelector("[aria-current]");
  if (current) list.scrollTop = current.offsetTop - (list.clientHeight - current.offsetHeight) / 2;
  const graph = byId("graph");
  const cursor = graph.querySelector("[data-cursor]").getBoundingClientRect();
  const beyond = cursor.left - graph.getBoundingClientRect().right + 40;
  if (beyond > 0 || beyond < 40 - graph.clientWidth) graph.scrollLeft += beyond + graph.clientWidth / 2;
}

function draw(html) {
  const moment = new DOMParser().parseFromString(html, "text/html").getElementById("moment");
  const inList = byId("events").contains(document.activeElement);
  shown = { ...moment.dataset };
  Object.assign(byId("moment").dataset, shown);
  for (const part of moment.querySelectorAll("[data-part]")) {
    byId(part.id).replaceChildren(...part.childNodes);
  }
  for (const name of ["previous", "next", "link"]) byId(name).href = shown[name];
  link.textContent = linkLabel;
  const current = byId("events").querySelector("[aria-current]");
  if (inList) current?.focus({ preventScroll: true });
  if (!ticker) byId("said").textContent = current?.querySelector(".text").textContent ?? "";
  clearTimeout(addressTimer);
  addressTimer = setTimeout(keepAddress, 300);
}

function keepAddress() {
  history.replaceState(null, "", shown.link);
  for (const back of document.querySelectorAll("input[name=next]")) back.value = shown.link;
}

// One request at a time. Steps wait their turn, and any other move replaces what was waiting.
async function fetchWaiting() {
  if (fetching) return;
  fetching = true;
  try {
    while (waiting.length) {
      const address = new URL(waiting.shift()(), location.href);
      address.searchParams.set("station", byId("station").value);
      const options = { headers: { "X-Moment": "1" }, redirect: "error" };
      const answer = await fetch(address, { ...options, signal: givingUpAfter(15000) });
      if (!answer.ok) throw new Error(answer.statusText);
      draw(await answer.text());
      showClock(ticker || waiting.length ? clock : Date.parse(shown.at));
      centre();
    }
    byId("failed").hidden = true;
  } catch {
    waiting = [];
    stopClock();
    showClock(Date.parse(shown.at));
    byId("station").value = new URL(shown.link, location.href).searchParams.get("station") ?? "";
    byId("failed").hidden = false;
  } finally {
    fetching = false;
    fetchedAt = performance.now();
  }
}

function ask(addressOf) {
  waiting = [addressOf];
  fetchWaiting();
}

function jump(moment) {
  showClock(moment);
  ask(() => addressAt(clock));
}

function step(direction) {
  stopClock();
  if (waiting.length < 5) waiting.push(() => shown[direction]);
  fetchWaiting();
}

function stopClock() {
  clearInterval(ticker);
  ticker = null;
  play.textContent = play.dataset.play;
}

function togglePlay() {
  if (ticker) {
    stopClock();
    jump(clock);
    return;
  }
  if (clock >= end) jump(start);
  let last = performance.now();
  play.textContent = play.dataset.pause;
  ticker = setInterval(() => {
    const now = performance.now();
    showClock(clock + (now - last) * byId("speed").value);
    last = now;
    if (clock >= end) stopClock();
    if (!ticker || clock >= Date.parse(shown.nextAt) || now - fetchedAt > REFRESH_MS) jump(clock);
  }, TICK_MS);
}

const isPlainClick = (event) => !(event.ctrlKey || event.metaKey || event.shiftKey);

play.addEventListener("click", togglePlay);
slider.addEventListener("input", () => jump(start + slider.value * 1000));
byId("station").addEventListener("change", () => {
  waiting.push(() => shown.link);
  fetchWaiting();
});

for (const direction of ["previous", "next"]) {
  byId(direction).addEventListener("click", (event) => {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    step(direction);
  });
}

byId("events").addEventListener("click", (event) => {
  const chosen = event.target.closest("a");
  if (!chosen || !isPlainClick(event)) return;
  event.preventDefault();
  stopClock();
  ask(() => chosen.href);
});

byId("graph").addEventListener("click", (event) => {
  const { graph, from, to, left, right } = scale();
  const { x } = new DOMPoint(event.clientX, 0).matrixTransform(graph.getScreenCTM().inverse());
  if (x >= left) jump(from + ((x - left) / (right - left)) * (to - from));
});

// Where the clipboard is withheld, following the link puts it in the address bar.
link.addEventListener("click", async (event) => {
  if (!navigator.clipboard || !isPlainClick(event)) return;
  event.preventDefault();
  try {
    await navigator.clipboard.writeText(link.href);
    link.textContent = byId("said").textContent = link.dataset.copied;
  } catch {
    location.assign(link.href);
  }
});

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select")) return;
  const sense = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (sense && event.shiftKey) jump(clock + sense * 60000);
  else if (sense) step(sense > 0 ? "next" : "previous");
  else if (event.key === "Home") jump(start);
  else if (event.key === "End") jump(end);
  else if (event.key === " " && !event.target.matches("button")) togglePlay();
  else return;
  event.preventDefault();
});

centre();

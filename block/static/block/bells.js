// The bells. The server marks what should ring; each rings once, or for as long as it is there.

import { steadyNow } from "./clock.js";
import { warn } from "./device_warnings.js";
import { pause } from "./page.js";

const REPEAT_MS = 4000;
const SOUND_WITHIN_MS = 2000;

// [pitch in Hz, length in s] for each stroke. The up track rings high, and the down track low.
// biome-ignore format: a tune to a line
const rhythm = (hz) => ({
  request: [[hz, 0.12], [hz, 0.12], [hz, 0.12], [hz, 0.3]],
  consent: [[hz, 0.2], [hz * 1.5, 0.6]],
  departure: [[hz * 1.25, 0.5], [hz, 0.5]],
});
// biome-ignore format: a tune to a line
const TUNES = {
  alarm: [[1400, 0.18], [930, 0.18], [1400, 0.18], [930, 0.18], [1400, 0.18], [930, 0.18]],
  order: [[523, 0.2], [659, 0.2], [784, 0.5]],
  reminder: [[660, 0.6]],
};
for (const [track, hz] of Object.entries({ up: 880, down: 440 })) {
  for (const [name, tune] of Object.entries(rhythm(hz))) TUNES[`${name}-${track}`] = tune;
}

const button = document.getElementById("sound");
// An iPad in silent mode mutes a page, unless the page says that it plays media.
if (navigator.audioSession) navigator.audioSession.type = "playback";
const audio = new AudioContext();
const rung = new Map();
let muted = false;
let busyUntil = 0;

const audible = () => audio.state === "running" && !muted;

function ring(name) {
  let at = Math.max(audio.currentTime, busyUntil);
  for (const [hz, length] of TUNES[name]) {
    const tone = new OscillatorNode(audio, { frequency: hz, type: name === "alarm" ? "square" : "triangle" });
    const level = new GainNode(audio);
    level.gain.setValueAtTime(0.5, at);
    level.gain.exponentialRampToValueAtTime(0.02, at + length);
    tone.connect(level).connect(audio.destination);
    tone.start(at);
    tone.stop(at + length);
    at += length + 0.04;
  }
  busyUntil = at + 0.25;
}

/** Ring for what is new on the page, and again for what is still unanswered. */
export function ringBells() {
  const present = new Map([...document.querySelectorAll("[data-bell]")].map(({ dataset }) => [dataset.bellKey, dataset]));
  for (const key of rung.keys()) if (!present.has(key)) rung.delete(key);
  const due = new Set();
  for (const [key, { bell, ringsOn }] of present) {
    const again = ringsOn !== undefined && audio.currentTime >= busyUntil && steadyNow() - rung.get(key) > REPEAT_MS;
    if (rung.has(key) && !again) continue;
    rung.set(key, steadyNow());
    due.add(bell);
  }
  if (audible()) due.forEach(ring);
}

/** With no loudspeaker to be had, a browser may refuse, or never answer. */
async function wakeSound() {
  await Promise.race([audio.resume().catch(() => {}), pause(SOUND_WITHIN_MS)]);
  warn("no-sound", audio.state !== "running");
}

function showSound() {
  if (audio.state === "running") warn("no-sound", false);
  button.classList.toggle("off", !audible());
  button.textContent = audible() ? button.dataset.on : button.dataset.off;
}

export function startBells() {
  audio.addEventListener("statechange", showSound);
  // A browser makes no sound until the page has been touched.
  for (const type of ["pointerup", "keydown"]) document.addEventListener(type, () => audio.resume().catch(() => {}));
  document.addEventListener("click", wakeSound);
  // Only Safari on an iPad or an iPhone has `standalone` and a touch screen.
  warn("may-be-muted", "standalone" in navigator && navigator.maxTouchPoints > 0 && !navigator.audioSession);
  document.addEventListener("click", async ({ target }) => {
    if (target.closest("#mute")) {
      muted = true;
    } else if (target.closest("#sound, [data-test-bell]")) {
      muted = false;
      await wakeSound();
      if (audible()) ring("request-up");
    }
    showSound();
  });
  showSound();
}

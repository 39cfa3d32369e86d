// Follows a job in the worker, and opens its file when it is ready.

import { givingUpAfter } from "../block/patience.js";

const EVERY_MS = 700;
const job = document.getElementById("job");
const bar = job.querySelector("progress");
const note = document.getElementById("job-message");
const file = document.getElementById("job-file");

async function ask() {
  try {
    const answer = await fetch(job.dataset.status, { signal: givingUpAfter(10000) });
    if (answer.redirected || answer.status === 404) {
      return { state: "failed", trouble: true, message: job.dataset.gone };
    }
    return await answer.json();
  } catch {
    return { state: "waiting", trouble: true, message: job.dataset.lost };
  }
}

async function follow() {
  const { state, trouble, message, done, total } = await ask();
  if (note.textContent !== message) note.textContent = message;
  note.classList.toggle("bad", trouble);
  bar.hidden = trouble;
  if (total) Object.assign(bar, { max: total, value: done });
  if (state === "ready") {
    file.hidden = false;
    // Whoever has pressed stop-all meanwhile must see what became of it.
    if (!document.querySelector("#stop-all [aria-busy], #answer:not([hidden])")) location.replace(file.href);
  } else if (state === "waiting" || state === "making") {
    setTimeout(follow, EVERY_MS);
  }
}

follow();

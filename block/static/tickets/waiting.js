// Follows a job in the worker, and opens its file when it is ready.

const EVERY_MS = 700;
const job = document.getElementById("job");
const bar = job.querySelector("progress");
const note = document.getElementById("job-message");
const file = document.getElementById("job-file");

async function ask() {
  try {
    const answer = await fetch(job.dataset.status, { signal: AbortSignal.timeout(10000) });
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
    location.replace(file.href);
  } else if (state === "waiting" || state === "making") {
    setTimeout(follow, EVERY_MS);
  }
}

follow();

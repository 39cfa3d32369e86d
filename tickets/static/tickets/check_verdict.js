// A verdict is true of one moment. It counts its age from when it was asked for.

const verdict = document.querySelector(".verdict");
let freshS = Number(verdict.dataset.freshS ?? Infinity);
const ageAtLoadS = Number(verdict.dataset.ageS);
const askedAt = Date.now() - performance.now();

function showAge() {
  // One clock can be set back, and the other stops while the phone sleeps.
  const ageS = ageAtLoadS + Math.floor(Math.max(Date.now() - askedAt, performance.now()) / 1000);
  verdict.querySelector("[data-age]").textContent = ageS;
  verdict.querySelector("progress")?.setAttribute("value", Math.max(0, freshS - ageS));
  if (ageS >= freshS) {
    verdict.classList.add("old");
    verdict.querySelector(".out-of-date").hidden = false;
  }
  document.dispatchEvent(new Event("alive"));
}

showAge();
setInterval(showAge, 1000);
document.addEventListener("visibilitychange", showAge);
// Leave to go must not stay on the screen of someone who has just pressed stop-all.
document.querySelector("#stop-all form")?.addEventListener("submit", () => {
  if (freshS < Infinity) freshS = 0;
  showAge();
});

// A strip that names what is urgent when it is scrolled away, or behind a dialog.

const URGENT = '#stale:not([hidden]), #unsupervised:not([hidden]), [data-bell="alarm"], [data-rings-on]';
const GLIMPSE_PX = 40;

const strip = document.getElementById("out-of-sight");
const dialog = document.getElementById("dialog");
const answer = document.getElementById("answer");
let named = null;

function wordsOf(element) {
  const parts = element.matches("[data-train]")
    ? [strip.dataset.request, element.dataset.train]
    : [element.querySelector("h2, b").textContent];
  return parts.join(" ");
}

export function pointOutOfSight() {
  const top = Math.max(0, document.querySelector(".live-bar").getBoundingClientRect().bottom);
  const sideOf = (element) => {
    const box = element.getBoundingClientRect();
    if (dialog.open) return "behind";
    if (box.bottom < top + GLIMPSE_PX) return "above";
    return box.top > innerHeight - GLIMPSE_PX ? "below" : null;
  };
  // A request that rings comes before an alarm that has rung, and may stay open for long.
  const unseen = [...document.querySelectorAll(URGENT)].filter(sideOf);
  named = unseen.find((each) => each.matches("#stale, [data-rings-on]")) ?? unseen[0];
  strip.hidden = !named;
  dialog.classList.toggle("with-strip", Boolean(named));
  if (!named) return;
  const side = sideOf(named);
  const text = `${{ above: "↑", below: "↓", behind: "!" }[side]} ${wordsOf(named)}`;
  if (strip.textContent !== text) strip.textContent = text;
  const holder = dialog.open ? dialog : document.body;
  if (strip.parentNode !== holder) holder.append(strip);
  const bottom = answer.hidden || dialog.open ? 0 : innerHeight - answer.getBoundingClientRect().top;
  strip.style.inset = side === "above" ? `${top}px 0 auto` : `auto 0 ${bottom}px`;
}

strip.addEventListener("click", () => {
  if (dialog.open) return;
  named.scrollIntoView({ block: "center" });
  named.focus({ preventScroll: true });
});

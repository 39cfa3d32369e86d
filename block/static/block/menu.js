// The menu. It opens below the bar, so stop-all stays in reach, and offers only what can open.

const SAVED = ["/", "/post/"];

const menu = document.getElementById("menu");
const opener = document.getElementById("menu-opener");

/** For whatever must begin below the bar, which has two rows on a phone and a band over it in a drill. */
export function measureBar() {
  const { bottom } = document.querySelector(".live-bar").getBoundingClientRect();
  document.documentElement.style.setProperty("--bar-bottom", `${Math.max(0, bottom)}px`);
}

function show(open) {
  if (open) measureBar();
  menu.hidden = !open;
  opener.setAttribute("aria-expanded", open);
}

function barWhatNeedsTheServer() {
  const stale = document.body.classList.contains("stale");
  for (const button of menu.querySelectorAll("form button")) button.disabled = stale;
  for (const link of menu.querySelectorAll("a")) {
    if (stale && !SAVED.includes(link.pathname)) link.setAttribute("aria-disabled", "true");
    else link.removeAttribute("aria-disabled");
  }
}

export function handleMenu() {
  // A page that an earlier release saved has another kind of menu.
  if (!opener) return;
  document.addEventListener("click", (event) => {
    const { target } = event;
    if (target.closest("#menu a[aria-disabled]")) event.preventDefault();
    else if (opener.contains(target)) show(menu.hidden);
    else if (!menu.contains(target) || target.closest("#mute")) show(false);
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || menu.hidden) return;
    show(false);
    opener.focus();
  });
  addEventListener("resize", measureBar);
  new MutationObserver(barWhatNeedsTheServer).observe(document.body, { attributeFilter: ["class"] });
  barWhatNeedsTheServer();
}

// Keeps the screen on. A device takes the lock back when the page is hidden, or to save its battery.

let held = false;

async function hold() {
  if (held || document.visibilityState !== "visible" || !navigator.wakeLock) return;
  held = true;
  try {
    const lock = await navigator.wakeLock.request("screen");
    lock.addEventListener("release", () => {
      held = false;
    });
  } catch {
    held = false;
  }
}

export function stayAwake() {
  hold();
  for (const type of ["visibilitychange", "pointerup"]) document.addEventListener(type, hold);
}

// A driver cannot scroll while the train moves, so whatever is new at the top is brought into sight.

const picture = document.getElementById("picture");
const atTheTop = () =>
  [...picture.querySelectorAll('[data-headline], [data-bell="alarm"]')].map(({ dataset }) => dataset.headline ?? dataset.bellKey);

let shown = atTheTop();
new MutationObserver(() => {
  const now = atTheTop();
  if (now.some((key) => !shown.includes(key))) scrollTo(0, 0);
  shown = now;
}).observe(picture, { childList: true, subtree: true });

// A driver cannot scroll while the train moves, so whatever is new at the top is brought into sight.

const picture = document.getElementById("picture");
const atTheTop = () =>
  [...picture.querySelectorAll('[data-headline], [data-bell="alarm"]')].map(({ dataset }) => dataset.headline ?? dataset.bellKey);

const markMoving = () => document.body.classList.toggle("train-moving", Boolean(picture.querySelector(".moving")));

let shown = atTheTop();
markMoving();
new MutationObserver(() => {
  markMoving();
  const now = atTheTop();
  if (now.some((key) => !shown.includes(key))) scrollTo(0, 0);
  shown = now;
}).observe(picture, { childList: true, subtree: true, attributeFilter: ["class"] });

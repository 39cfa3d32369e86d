// Each panel's frame is as tall as the panel, so that the page has one scroll bar.

function follow(frame) {
  const body = frame.contentDocument?.body;
  if (!body) return;
  new ResizeObserver(() => {
    frame.style.height = `${body.offsetHeight + 4}px`;
  }).observe(body);
  // A dialog or an answer is pinned near the frame's top, which may have been scrolled away.
  new MutationObserver((changes) => {
    if (changes.some(({ target }) => target.matches("dialog[open], #answer:not([hidden])"))) frame.scrollIntoView();
  }).observe(body, { subtree: true, attributeFilter: ["open", "hidden"] });
}

for (const frame of document.querySelectorAll(".pair iframe")) {
  frame.addEventListener("load", () => follow(frame));
  follow(frame);
}

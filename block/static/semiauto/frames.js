// Each panel's frame is as tall as the panel, so that the page has one scroll bar.

for (const frame of document.querySelectorAll(".pair iframe")) {
  const follow = () => {
    const body = frame.contentDocument?.body;
    if (body) new ResizeObserver(() => { frame.style.height = `${body.offsetHeight + 4}px`; }).observe(body);
  };
  frame.addEventListener("load", follow);
  follow();
}

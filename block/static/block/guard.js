// Runs before anything is drawn, in any browser: it is no module, and keeps to the syntax of 2009.
// It refuses a browser that is too old, and notices when a page's own scripts fall silent.

(function () {
  var PATIENCE_S = 4;
  var marks = document.documentElement.classList;
  var silentS = 0;
  var started = false;

  // These came last in Chrome 90, Safari 15.4 and Firefox 102, in that order.
  if (!(window.AbstractRange && window.HTMLDialogElement && window.TransformStream)) {
    marks.add("unsupported");
    return;
  }

  function giveUp() {
    silentS = PATIENCE_S;
    marks.remove("running");
  }

  marks.add("running");
  document.addEventListener("alive", function () {
    silentS = 0;
    started = true;
    marks.toggle("running", true);
  });
  // Checks are counted, not timed, so that a device which has slept is not taken for a broken one.
  setInterval(function () {
    if (++silentS >= PATIENCE_S) giveUp();
  }, 1000);
  // A script that cannot be fetched says so only while the event is being captured.
  window.addEventListener(
    "error",
    function (event) {
      if (!started && (event.target === window || event.target.tagName === "SCRIPT")) giveUp();
    },
    true
  );
})();

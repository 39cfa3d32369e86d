// Hearing from the server. The socket brings this page's pictures, and heartbeats that say how far
// the last of them is right. While it is quiet the page polls, and fetches its pictures itself.

import { seenHeader } from "./ahead.js";
import { steadyNow } from "./clock.js";
import { address, ask, page, pause, picture } from "./page.js";

const QUIET_MS = 2000;
/** A busy server's heartbeat may be late, and is not helped by every screen asking for it. */
const QUIET_WHILE_PUSHED_MS = 3000;
const DEAD_MS = 4000;
const LONGEST_OPENING_MS = 16000;
const LOOK_EVERY_MS = 250;
const POLL_EVERY_MS = 700;
const TELL_EVERY_MS = 500;
const REVOKED = 4401;
const TRY_AGAIN = 1013;

/** An item is text, or the start and end of a run of the last picture's parts. */
const partsOf = (items, earlier) => items.flatMap((item) => (typeof item === "string" ? [item] : earlier.slice(...item)));

/** `vouches` says whether this is a station's tablet that is in touch. The server is told so,
 * because an open socket does not show that anything has come through it. */
export function listen({ onPushed, onHeartbeat, onSignedOut, refresh, vouches }) {
  let socket = null;
  let heardAt = steadyNow();
  let openedAt = 0;
  let openingMs = DEAD_MS;
  let toldAt = 0;
  let parts = [];
  let pictures = 0;
  /** Whether every picture that the server has sent on this socket has come. */
  let isWhole = null;

  const isPushing = () => Boolean(isWhole) && socket.readyState === WebSocket.OPEN && steadyNow() - heardAt <= QUIET_WHILE_PUSHED_MS;

  function hear(frame) {
    const isPicture = frame.type === "picture";
    // A page that was saved with no view is sent records.
    if (!isPicture && frame.type !== "heartbeat") return refresh(frame.seq);
    if (isPicture) pictures += 1;
    isWhole = isWhole !== false && frame.pictures === pictures;
    if (isWhole && isPicture) {
      parts = partsOf(frame.parts, parts);
      socket.send("shown");
    }
    if (isWhole && pictures) onPushed(frame.current_at, isPicture ? parts.join("") : null);
    if (isPicture) return;
    heardAt = steadyNow();
    openingMs = DEAD_MS;
    onHeartbeat(frame, isWhole);
  }

  function connect() {
    if (socket) {
      socket.onmessage = socket.onclose = null;
      socket.close();
    }
    [openedAt, parts, pictures, isWhole] = [steadyNow(), [], 0, null];
    onPushed(null);
    const wanted = page.view ? { view: page.view, seen: seenHeader() } : { after: picture().seq };
    socket = new WebSocket(location.origin.replace(/^http/, "ws") + address(page.socket, { ...wanted, screen: "open" }));
    socket.onmessage = ({ data }) => hear(JSON.parse(data));
    socket.onclose = ({ code }) => {
      onPushed(null);
      if (code === REVOKED) onSignedOut();
      if (code === TRY_AGAIN) refresh();
    };
  }

  /** A dead socket fires no `close`, so it is judged by its silence. */
  function connectIfDead() {
    const limitMs = { [WebSocket.CLOSED]: QUIET_MS, [WebSocket.CONNECTING]: openingMs }[socket.readyState] ?? DEAD_MS;
    if (steadyNow() - Math.max(heardAt, openedAt) <= limitMs) return;
    // After a restart every screen connects at once, and each must wait for its turn.
    if (socket.readyState === WebSocket.CONNECTING) openingMs = Math.min(2 * openingMs, LONGEST_OPENING_MS);
    connect();
  }

  async function poll() {
    const screen = vouches() ? "current" : "open";
    const response = await ask(address(`${page.api}/pulse`, { screen }), {}, QUIET_MS);
    if (response.ok) onHeartbeat(await response.json(), isPushing());
    else if (response.status === 401 || response.status === 403) onSignedOut();
  }

  (async () => {
    connect();
    await poll().catch(() => {});
    for (;;) {
      await pause(isPushing() ? LOOK_EVERY_MS : POLL_EVERY_MS);
      connectIfDead();
      if (!isPushing() && steadyNow() - heardAt > QUIET_MS) await poll().catch(() => {});
    }
  })();

  return {
    isPushing,
    /** What was pushed before a loss of the log was found is worth nothing. */
    fetched({ wasAhead }) {
      if (wasAhead || (page.view && isWhole === false)) connect();
    },
    vouch() {
      if (socket.readyState !== WebSocket.OPEN || !vouches() || steadyNow() - toldAt < TELL_EVERY_MS) return;
      toldAt = steadyNow();
      socket.send("current");
    },
  };
}

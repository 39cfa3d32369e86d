// Hearing from the server: by socket, and by polling whenever the socket is quiet.
// Either only says that there is something to fetch. The picture itself always comes by HTTP.

import { steadyNow } from "./clock.js";
import { address, ask, page, pause, picture } from "./page.js";

const QUIET_MS = 2000;
const DEAD_MS = 4000;
const REVOKED = 4401;
const TELL_EVERY_MS = 500;

/** `vouches` says whether this is a station's tablet with a current picture. The server is told so,
 * because an open socket does not show that anything has come through it. Returns what tells it. */
export function listen({ onEvent, onHeartbeat, onSignedOut, vouches }) {
  let socket = null;
  let heardAt = steadyNow();
  let openedAt = 0;
  let toldAt = 0;

  function connect() {
    if (socket) {
      socket.onmessage = socket.onclose = null;
      socket.close();
    }
    openedAt = steadyNow();
    const origin = location.origin.replace(/^http/, "ws");
    socket = new WebSocket(origin + address(page.socket, { after: picture().seq, screen: "open" }));
    socket.onmessage = ({ data }) => {
      const frame = JSON.parse(data);
      if (frame.type !== "heartbeat") return onEvent(frame, data);
      heardAt = steadyNow();
      onHeartbeat(frame);
    };
    socket.onclose = ({ code }) => {
      if (code === REVOKED) onSignedOut();
    };
  }

  async function poll() {
    const screen = vouches() ? "current" : "open";
    const response = await ask(address(`${page.api}/pulse`, { screen }), {}, QUIET_MS);
    if (response.ok) onHeartbeat(await response.json());
    else if (response.status === 401 || response.status === 403) onSignedOut();
  }

  (async () => {
    connect();
    await poll().catch(() => {});
    for (;;) {
      await pause(700);
      // A dead socket fires no `close`, so it is judged by its silence.
      const silentMs = steadyNow() - Math.max(heardAt, openedAt);
      if (silentMs > (socket.readyState === WebSocket.CLOSED ? QUIET_MS : DEAD_MS)) connect();
      if (steadyNow() - heardAt > QUIET_MS) await poll().catch(() => {});
    }
  })();

  return () => {
    if (socket.readyState !== WebSocket.OPEN || !vouches() || steadyNow() - toldAt < TELL_EVERY_MS) return;
    toldAt = steadyNow();
    socket.send("current");
  };
}

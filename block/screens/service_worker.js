// Asks the server first, always. Only when that fails is a page's last saved picture shown.
// Nothing is ever queued, and commands do not pass through here. RELEASE, ASSETS and OFFLINE_PAGE come from pwa.py.

const PATIENCE_MS = 3000;
const assetCache = `assets-${RELEASE}`;

async function install() {
  await (await caches.open(assetCache)).addAll(ASSETS);
  await self.skipWaiting();
}

async function activate() {
  for (const name of await caches.keys()) if (name.startsWith("assets-") && name !== assetCache) await caches.delete(name);
  await self.clients.claim();
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));

/** In place of the browser's error page, or of a proxy's. */
async function serverOrOurPage(request) {
  const answer = await fetch(request).catch(() => null);
  if (answer && ![502, 504].includes(answer.status)) return answer;
  return new Response(OFFLINE_PAGE, { status: 503, headers: { "Content-Type": "text/html; charset=utf-8" } });
}

let serverFailedAt = 0;

async function serverOrSaved(request, key) {
  const saved = await caches.match(key, { ignoreVary: true });
  if (!saved) return request.mode === "navigate" ? serverOrOurPage(request) : fetch(request);
  // A page that had to wait for its own saved copy should not wait again for each script.
  if (request.mode !== "navigate" && Date.now() - serverFailedAt < PATIENCE_MS) return saved;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const answer = await Promise.race([fetch(request).catch(() => null), late]);
  if (answer && answer.status < 500) return answer;
  serverFailedAt = Date.now();
  return saved;
}

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  // Whoever is sent to sign in is not the person whose pages are saved, or is no longer let in.
  if (request.mode === "navigate" && pathname === "/sign-in/") event.waitUntil(caches.delete("pages"));
  if (request.method !== "GET") {
    if (request.mode === "navigate") event.respondWith(serverOrOurPage(request));
  } else if (request.mode === "navigate") {
    event.respondWith(serverOrSaved(request, pathname === "/" ? "/post/" : request.url));
  } else if (ASSETS.includes(pathname)) {
    event.respondWith(serverOrSaved(request, pathname));
  }
});

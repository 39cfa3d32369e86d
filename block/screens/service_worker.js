// Asks the server first, always. Only when that fails is a page's last saved picture shown.
// Commands never pass through here, so none can be queued. RELEASE and ASSETS come from pwa.py.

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

let serverFailedAt = 0;

async function serverOrSaved(request, key) {
  const saved = await caches.match(key, { ignoreVary: true });
  if (!saved) return fetch(request);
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
  if (request.method !== "GET") return;
  if (request.mode === "navigate") {
    event.respondWith(serverOrSaved(request, pathname === "/" ? "/post/" : request.url));
  } else if (ASSETS.includes(pathname)) {
    event.respondWith(serverOrSaved(request, pathname));
  }
});

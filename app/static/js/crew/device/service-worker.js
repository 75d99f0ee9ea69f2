// Served as /sw.js, after a line that sets RELEASE to {id, files: {address: integrity}}.
// It keeps one release's files together. It stores no answer of the API, and handles no other screen's requests.
/* global RELEASE */
const PAGE = "/crew";
const CACHE = `rightdoor-crew-${RELEASE.id}`;

async function install() {
  const cache = await caches.open(CACHE);
  // The hashes fail an install that straddles two releases, or that a Wi-Fi portal answers.
  const files = Object.entries(RELEASE.files).map(([address, integrity]) => new Request(address, { integrity, cache: "no-cache" }));
  await cache.addAll([new Request(PAGE, { cache: "no-cache", redirect: "error" }), ...files]);
}

async function activate() {
  // A newer release may be filling its own cache already.
  const names = await caches.keys();
  const older = names.slice(0, names.indexOf(CACHE)).filter((name) => name.startsWith("rightdoor-crew-"));
  await Promise.all(older.map((name) => caches.delete(name)));
  await clients.claim();
}

async function kept(address, request) {
  return (await caches.match(address, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("message", ({ data }) => data === "activate" && skipWaiting());
addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const ours = origin === location.origin && (pathname === PAGE || pathname in RELEASE.files);
  if (ours && event.request.method === "GET") event.respondWith(kept(pathname, event.request));
});

import { correctClock } from "./clock.js";
import { seat, session } from "./session.js";

class ApiError extends Error {
  /** @param {number} status 0 when no answer came @param {{code: string, message: string, fields?: object}} error */
  constructor(status, { message, ...details }) {
    super(message);
    Object.assign(this, details, { status, fields: details.fields ?? {} });
  }
}

/** A UUID. `crypto.randomUUID` is missing on plain http. */
export function uuid() {
  const digit = (c) => (c ^ (crypto.getRandomValues(new Uint8Array(1))[0] & (15 >> (c / 4)))).toString(16);
  return "10000000-1000-4000-8000-100000000000".replace(/[018]/g, digit);
}

/** "board" is under the county being shown; "/me" is under /api/v1. @param {string} path */
export function apiUrl(path) {
  if (path.startsWith("/api/")) return path;
  return path.startsWith("/") ? `/api/v1${path}` : `/api/v1/counties/${session.value.county}/${path}`;
}

/** For a link, which cannot send the seat as a header. @param {string} path */
export const linkUrl = (path) => `${apiUrl(path)}${path.includes("?") ? "&" : "?"}seat=${encodeURIComponent(seat)}`;

// A write that got no answer may have happened. Sent again soon, it carries the same key and so happens once.
const RETRY_WITHIN = 120_000;
let unanswered = null;

/** @param {string} method @param {string} path @param {object} [body] JSON or FormData
 * @param {{key?: string, timeout?: number, cached?: object}} [options] `cached` holds the last answer and its ETag
 * @returns {Promise<any>} */
async function request(method, path, body, { key, timeout = 15_000, cached } = {}) {
  const headers = { "X-Requested-With": "RightDoor", "X-Seat": seat };
  if (cached?.etag) headers["If-None-Match"] = cached.etag;
  const upload = body instanceof FormData;
  const began = performance.now();
  if (body !== undefined && !upload) [headers["Content-Type"], body] = ["application/json", JSON.stringify(body)];
  const what = method + path + (upload ? uuid() : body);
  if (method !== "GET" && !key) {
    const again = unanswered?.what === what && began - unanswered.began < RETRY_WITHIN;
    key = again ? unanswered.key : uuid();
    unanswered = { what, key, began };
  }
  if (key) headers["Idempotency-Key"] = key;
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), timeout);
  let response, text;
  try {
    response = await fetch(apiUrl(path), { method, headers, body, cache: "no-cache", signal: abort.signal });
    const stamp = Number(response.headers.get("X-Server-Time"));
    if (stamp) correctClock(stamp, stamp + performance.now() - began);
    text = await response.text();
  } catch {
    const message = `No answer from the server. ${key ? "This is not confirmed: try again." : "Check the connection."}`;
    throw new ApiError(0, { code: "offline", message });
  } finally {
    clearTimeout(timer);
  }
  if (response.status === 304) return cached.data;
  let data;
  try {
    data = text ? JSON.parse(text) : null;
  } catch {
    // A proxy's error page or a Wi-Fi portal: not our server's answer.
  }
  if (unanswered?.what === what && response.status < 500 && data !== undefined) unanswered = null;
  if (response.ok && data !== undefined) {
    if (cached) Object.assign(cached, { data, etag: response.headers.get("ETag") });
    return data;
  }
  const fallback = { code: "unavailable", message: "The server is not available. Try again." };
  const error = new ApiError(response.ok ? 0 : response.status, data?.error ?? fallback);
  if (error.status === 401) session.patch({ ended: error.code });
  throw error;
}

export const api = {
  get: (path, options) => request("GET", path, undefined, options),
  post: (path, body = {}, options) => request("POST", path, body, options),
  put: (path, body = {}, options) => request("PUT", path, body, options),
  patch: (path, body = {}, options) => request("PATCH", path, body, options),
  delete: (path, body, options) => request("DELETE", path, body, options),
};

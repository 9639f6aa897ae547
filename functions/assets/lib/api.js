// Calling the API in its cookie mode.
import { thisDevice } from "./device.js";
import { go, language, t } from "./dom.js";

/** An error that can be shown: `name` is the API's `error`, and `data.field` says where. */
export class Refusal extends Error {
  constructor(name, message, data = {}) {
    super(message);
    Object.assign(this, { name, data });
  }
}

/**
 * What can be done about an error, by its name. A remedy gets the error and the request's body,
 * and gives the fields with which to try again.
 */
export const remedies = {};

export async function download(path, options = {}) {
  try {
    const response = await fetch(path, { signal: AbortSignal.timeout?.(30_000), ...options });
    return await response.json();
  } catch {
    throw new Refusal("offline", t("No connection. Check your network and try again.", "网络连接失败，请检查网络后重试。"));
  }
}

async function request(method, path, body) {
  const reply = await download(path, {
    method,
    headers: { "X-Menshen-Cookies": "1", "Accept-Language": language, "Content-Type": "application/json" },
    body: method === "GET" ? undefined : JSON.stringify({ device: thisDevice(), ...body }),
  });
  if (reply.code === 200) return reply.data;
  // A gateway's own refusal has no envelope.
  const busy = t("The service is busy. Please try again.", "服务繁忙，请重试。");
  throw new Refusal(reply.error ?? "unavailable", reply.msg ?? busy, reply.data);
}

let refreshing;

async function withFreshToken(...parts) {
  try {
    return await request(...parts);
  } catch (error) {
    if (error.name !== "token_expired") throw error;
    await (refreshing ??= request("POST", "/v1/token/refresh").finally(() => (refreshing = undefined)));
    return request(...parts);
  }
}

/** Gives the reply's `data`, or throws a `Refusal`. */
export async function api(method, path, body = {}) {
  try {
    return await withFreshToken(method, path, body);
  } catch (error) {
    if (!remedies[error.name]) throw error;
    return api(method, path, { ...body, ...(await remedies[error.name](error, body)) });
  }
}

/** For pages that need a sign-in: without one, go and get it, and come back. */
export function requireSignIn() {
  const returnTo = location.pathname + location.search;
  // Without the prompt, a browser left with just one of its two cookies would be sent straight back.
  remedies.token_invalid = () => go(`/login?${new URLSearchParams({ returnTo, prompt: "login" })}`);
}

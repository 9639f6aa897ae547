// The signed-in person, for every section that shows a part of them.
import { api } from "../lib/api.js";
import { go, memory } from "../lib/dom.js";

const userViews = [];

/** `draw` gets the user at the start, and again after every change. */
export const onUser = (draw) => userViews.push(draw);

export async function reloadUser() {
  const { user } = await api("GET", "/v1/me");
  for (const draw of userViews) draw(user);
}

export async function signOut(options) {
  // The cookies go even if the sign-in is over already.
  await api("POST", "/v1/logout", options);
  memory.clear();
  return go("/login");
}

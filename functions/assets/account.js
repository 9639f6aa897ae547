// Each section of the page is a module of its own, which draws itself through `onUser`.
import { api, requireSignIn } from "./lib/api.js";
import { $, $$, fill, go, h, memory } from "./lib/dom.js";
import { onPress } from "./lib/form.js";
import { load } from "./lib/list.js";
import "./lib/reauth.js";
import { reloadUser } from "./account/user.js";
import "./account/activity.js";
import "./account/password.js";
import "./account/profile.js";

requireSignIn();

onPress($("#sign-out"), async () => {
  await api("POST", "/v1/logout");
  memory.clear();
  return go("/login");
});

load($("#loading"), async () => {
  await reloadUser();
  $("#loading").remove();
  $("#sections").hidden = false;
  const sections = $$("#sections > section:not([hidden])");
  fill($("nav"), sections.map((section) => h("a", { href: `#${section.id}` }, $("h2", section).textContent)));
  sections.find((section) => location.hash === `#${section.id}`)?.scrollIntoView();
});

import { api, requireSignIn } from "./lib/api.js";
import { $ } from "./lib/dom.js";
import { report } from "./lib/form.js";
import { onInterests, showInterests } from "./lib/interests.js";
import { arrive } from "./lib/signin.js";

requireSignIn();
onInterests($("#interests"), arrive);
api("GET", "/v1/me").then(({ user }) => user.interests.length && showInterests($("#interests"), user.interests), report);

// Signing in can make an account. Only then, and only if it must be, is an invite code asked for.
import { remedies } from "../lib/api.js";
import { ask } from "../lib/dialog.js";
import { $, memory } from "../lib/dom.js";
import { report } from "../lib/form.js";

remedies.invite_invalid = async (error, tried) => {
  const form = $("#invite form");
  form.elements.inviteCode.value = tried.inviteCode ?? "";
  const answered = ask($("#invite"));
  if (tried.inviteCode) report(error, form);
  const { inviteCode } = await answered;
  memory.set("invite", inviteCode);
  return { inviteCode };
};

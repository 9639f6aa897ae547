// The step after a password, a code or a provider, for an account that has an authenticator app.
import { api } from "../lib/api.js";
import { ask } from "../lib/dialog.js";
import { $ } from "../lib/dom.js";
import { proceed, steps } from "../lib/signin.js";
import { tabs } from "../lib/tabs.js";
import { passkeysWork } from "../lib/webauthn.js";
import { promptForPasskey } from "./by-passkey.js";

const secondStepDialog = $("#second-step");
const secondStepTabs = tabs(secondStepDialog);

steps.mfaRequired = async ({ mfaToken, methods }, next) => {
  secondStepTabs.offer({ totp: true, recovery: true, passkey: passkeysWork && methods.includes("passkey") });
  const { reply, over } = await ask(secondStepDialog, async (values, form) => {
    const answer = form.dataset.panel === "passkey" ? await promptForPasskey() : values;
    try {
      return { reply: await api("POST", "/v1/login/mfa", { mfaToken, ...answer }) };
    } catch (error) {
      if (!["code_exhausted", "code_expired"].includes(error.name)) throw error;
      return { over: Object.assign(error, { data: {} }) };
    }
  });
  // The token is dead, so this belongs on the form of the first step.
  if (over) throw over;
  return proceed(reply, next);
};

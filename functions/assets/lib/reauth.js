// Asks for a credential when the API wants a recent one, and then lets the request go on.
import { addressIn } from "./address.js";
import { api, remedies } from "./api.js";
import { listOwnAddresses, offerCode } from "./code.js";
import { ask } from "./dialog.js";
import { $ } from "./dom.js";
import { tabs } from "./tabs.js";
import { answerCeremony, passkeysWork } from "./webauthn.js";

const reauthDialog = $("#reauth");
const reauthByCode = $("[data-panel=code]", reauthDialog);
const reauthTabs = tabs(reauthDialog);
offerCode(reauthByCode.elements.code, "reauth");

async function credentialIn(form, { password, code }) {
  if (form.dataset.panel === "passkey") return answerCeremony("get", await api("POST", "/v1/me/reauth/options"));
  return code ? { ...addressIn(form), code } : { password };
}

remedies.reauth_required = async () => {
  const { user } = await api("GET", "/v1/me");
  const passkey = user.hasPasskey && passkeysWork;
  reauthTabs.offer({ password: user.hasPassword, code: listOwnAddresses(reauthByCode, user), passkey });
  await ask(reauthDialog, async (values, form) => api("POST", "/v1/me/reauth", await credentialIn(form, values)));
};

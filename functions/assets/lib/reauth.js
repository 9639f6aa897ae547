// Asks for a credential when the API wants a recent one, and then lets the request go on.
import { addressIn } from "./address.js";
import { api, remedies } from "./api.js";
import { listOwnAddresses, offerCode } from "./code.js";
import { ask } from "./dialog.js";
import { $ } from "./dom.js";
import { tabs } from "./tabs.js";

const reauthDialog = $("#reauth");
const reauthByCode = $("[data-panel=code]", reauthDialog);
const reauthTabs = tabs(reauthDialog);
offerCode(reauthByCode.elements.code, "reauth");

remedies.reauth_required = async () => {
  const { user } = await api("GET", "/v1/me");
  reauthTabs.offer({ password: user.hasPassword, code: listOwnAddresses(reauthByCode, user) });
  await ask(reauthDialog, ({ password, code }, form) =>
    api("POST", "/v1/me/reauth", code ? { ...addressIn(form), code } : { password }),
  );
};

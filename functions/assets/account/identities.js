import { api } from "../lib/api.js";
import { confirmFirst } from "../lib/confirm.js";
import { $, fill, t, toast } from "../lib/dom.js";
import { report } from "../lib/form.js";
import { badge, button, row } from "../lib/list.js";
import { returnedTrip, visitProvider } from "../lib/providers.js";
import { onUser, reloadUser } from "./user.js";

const providerList = JSON.parse($("#identities").dataset.providers);
const identityPath = (provider) => `/v1/me/identities/${provider}`;

async function linkIdentity(provider) {
  // The trip's result lasts a minute, too short for a code. So an empty request first finds out if `reauth` is due.
  await api("POST", identityPath(provider)).catch((error) => error.name === "invalid_request" || Promise.reject(error));
  await visitProvider(provider);
}

async function finishLinking() {
  const trip = returnedTrip();
  if (!trip) return;
  await api("POST", identityPath(trip.provider), trip);
  toast(t("Linked", "已绑定"));
  await reloadUser();
}

async function unlinkIdentity(provider, label) {
  const question = t(`${label} will no longer open this account.`, `解绑后将无法再用 ${label} 登录此账号。`);
  await confirmFirst({ label: t("Unlink", "解绑"), question }, () => api("DELETE", identityPath(provider)));
  await reloadUser();
}

onUser((user) => {
  const linked = user.identities.map(({ provider }) => provider);
  const offered = providerList.filter(({ linkable }) => linkable).map(({ name }) => name);
  const rows = [...new Set([...linked, ...offered])].map((provider) => {
    const label = providerList.find(({ name }) => name === provider)?.label ?? provider;
    if (!linked.includes(provider)) return row(label, [], button(t("Link", "绑定"), () => linkIdentity(provider)));
    const unlink = button(t("Unlink", "解绑"), () => unlinkIdentity(provider, label), "danger");
    return row([label, badge(t("Linked", "已绑定"), "good")], [], unlink);
  });
  fill($("#identities .rows"), rows);
  $("#identities").hidden = !rows.length;
  finishLinking().catch(report);
});

import { api } from "../lib/api.js";
import { confirmFirst } from "../lib/confirm.js";
import { ask } from "../lib/dialog.js";
import { $, fill, h, t } from "../lib/dom.js";
import { button, load, row } from "../lib/list.js";
import { onUser, reloadUser } from "./user.js";

async function enrolApp() {
  const dialog = $("#enrol");
  const { enrolment, secret, uri, png } = await api("POST", "/v1/me/totp");
  // A phone cannot scan its own screen, but the link opens the app.
  $(".qr", dialog).href = uri;
  $("img", dialog).src = `data:image/png;base64,${png}`;
  $("code", dialog).textContent = secret.match(/.{4}/g).join(" ");
  await showRecoveryCodes(await ask(dialog, ({ code }) => api("PUT", "/v1/me/totp", { enrolment, code })));
}

async function showRecoveryCodes({ recoveryCodes }) {
  const dialog = $("#recovery-codes");
  fill($(".codes", dialog), recoveryCodes.map((code) => h("li", {}, h("code", {}, code))));
  $("[download]", dialog).href = `data:text/plain,${encodeURIComponent([location.host, ...recoveryCodes, ""].join("\r\n"))}`;
  await ask(dialog).finally(reloadUser);
}

async function renewRecoveryCodes() {
  const [label, question] = [t("Make new codes", "重新生成"), t("The old codes will stop working.", "旧的恢复码将失效。")];
  await showRecoveryCodes(await confirmFirst({ label, question }, () => api("POST", "/v1/me/totp/recovery-codes")));
}

async function turnTwoStepOff() {
  const question = t("A password or a code alone will open your account.", "仅凭密码或验证码即可登录您的账号。");
  await confirmFirst({ label: t("Turn off", "关闭"), question }, () => api("DELETE", "/v1/me/totp"));
  await reloadUser();
}

async function twoStepRows({ hasTotp }) {
  const app = t("Authenticator app", "身份验证器");
  if (!hasTotp) {
    const effect = t("Off. Turn it on to be asked for its code when you sign in.", "未开启。开启后，登录时还需输入动态验证码。");
    return row(app, effect, button(t("Set up", "设置"), enrolApp));
  }
  const { recoveryCodesLeft: left } = await api("GET", "/v1/me/totp");
  return [
    row(app, t("On", "已开启"), button(t("Replace", "更换"), enrolApp), button(t("Turn off", "关闭"), turnTwoStepOff, "danger")),
    row(t("Recovery codes", "恢复码"), t(`${left} left`, `剩余 ${left} 个`), button(t("Make new codes", "重新生成"), renewRecoveryCodes)),
  ];
}

onUser((user) => load($("#two-step .list"), async () => h("ul", { className: "rows" }, await twoStepRows(user))));

// The captchas that run another host's script, which is loaded only when one is asked for.
import { Refusal } from "./api.js";
import { ask } from "./dialog.js";
import { $, $$, h, language, t } from "./dom.js";
import { Cancelled } from "./form.js";

let widgetScript;

const widgetFailure = () => new Refusal("offline", t("The captcha could not be loaded. Please try again.", "人机验证加载失败，请重试。"));

function loadWidget(src) {
  widgetScript ??= new Promise((onload, reject) => {
    const onerror = () => {
      widgetScript = undefined;
      reject(widgetFailure());
    };
    document.head.append(h("script", { src, onload, onerror }));
  });
  return widgetScript;
}

export async function solveTencent({ siteKey, scriptUrl }) {
  await loadWidget(scriptUrl);
  // The widget draws its own pop-up, which would be out of reach beneath a modal dialog.
  const covering = $$("dialog[open]");
  const reopen = (how) =>
    covering.forEach((dialog) => {
      dialog.close();
      dialog[how]();
    });
  reopen("show");
  const options = { userLanguage: language.toLowerCase() };
  const answered = new Promise((resolve) => new TencentCaptcha(siteKey, resolve, options).show());
  const { ret, ticket, randstr } = await answered.finally(() => reopen("showModal"));
  if (ret !== 0) throw new Cancelled();
  return { ticket, randstr };
}

export async function solveTurnstile({ siteKey, scriptUrl }) {
  await loadWidget(scriptUrl);
  const dialog = $("#captcha");
  $("#captcha-picture").hidden = $(".primary", dialog).hidden = true;
  let token;
  const answered = ask(dialog, () => ({ token }));
  const callback = (solved) => {
    token = solved;
    $(".primary", dialog).click();
  };
  const options = { sitekey: siteKey, action: dialog.dataset.action, language: language.toLowerCase(), size: "flexible" };
  const widget = turnstile.render($("#captcha-widget"), { ...options, callback });
  return answered.finally(() => turnstile.remove(widget));
}

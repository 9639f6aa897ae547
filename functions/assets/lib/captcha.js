// Shows a captcha when the API asks for one, whatever the request was.
import { api, remedies } from "./api.js";
import { ask } from "./dialog.js";
import { $ } from "./dom.js";
import { onPress, report } from "./form.js";
import { solveTencent, solveTurnstile } from "./widgets.js";

const captchaDialog = $("#captcha");

async function solvePicture(challenge, error) {
  const draw = () => ($("img", captchaDialog).src = `data:image/png;base64,${challenge.png}`);
  onPress($(".picture button"), async () => {
    challenge = await api("GET", "/v1/captcha");
    draw();
    $("input", captchaDialog).focus();
  });
  draw();
  const answered = ask(captchaDialog, ({ captcha }) => ({ id: challenge.id, answer: captcha }));
  if (error.name === "captcha_wrong") report(error, $("form", captchaDialog));
  return answered;
}

const SOLVERS = { image: solvePicture, tencent: solveTencent, turnstile: solveTurnstile };

remedies.captcha_required = remedies.captcha_wrong = async (error) => {
  const challenge = await api("GET", "/v1/captcha");
  // A widget may pass by itself, and would then be refused for ever.
  if (error.name === "captcha_wrong" && challenge.provider !== "image") throw error;
  return { captcha: await SOLVERS[challenge.provider](challenge, error) };
};

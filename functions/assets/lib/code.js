// Sending a code, and counting down the wait before the next one.
import { addressField, addressIn, addressText, peekAddress, setAddress } from "./address.js";
import { api } from "./api.js";
import "./captcha.js";
import { $, fill, h, memory, page, t } from "./dom.js";
import { onPress } from "./form.js";

/** An address has one wait for all the purposes that need no sign-in. */
const waitKey = (address, purpose) => `wait ${addressText(address)} ${["bind", "reauth"].includes(purpose) ? purpose : ""}`;

export const secondsToWait = (address, purpose) => Math.ceil((memory.get(waitKey(address, purpose)) - Date.now()) / 1000);

/** Sends a code or a link, and remembers the wait that it starts or runs into. */
export async function sendTo(address, purpose, more = {}, path = "/v1/codes") {
  const wait = (seconds) => memory.set(waitKey(address, purpose), Date.now() + seconds * 1000);
  try {
    const sent = await api("POST", path, { ...address, purpose, ...more });
    wait(sent.resendIn);
    return sent;
  } catch (error) {
    if (error.name === "rate_limited") wait(error.data.retryIn);
    throw error;
  }
}

/** Keeps `button` disabled, and counting, while `secondsLeft` says so. */
export function countDown(button, secondsLeft) {
  const label = button.textContent;
  const tick = () => {
    const seconds = secondsLeft();
    const left = seconds > 120 ? `${Math.ceil(seconds / 60)} ${t("min", "分钟")}` : `${seconds} ${t("s", "秒")}`;
    const text = seconds > 0 ? t(`Resend in ${left}`, `${left}后重发`) : label;
    button.disabled = seconds > 0;
    if (button.textContent !== text) button.textContent = text;
  };
  document.addEventListener("input", tick);
  setInterval(tick, 250);
  tick();
}

export function noteSent(input, address) {
  const to = addressText(address);
  $("small", input.closest(".field")).textContent = t(`Sent to ${to}`, `已发送至 ${to}`);
  input.focus();
}

/**
 * Makes the button beside the code field `input` send to the form's address, to the one in the field `source`,
 * or to what `fixed` gives. `send` is for a form that has more to say than the purpose.
 */
export function offerCode(input, purpose, { source, fixed, send = (address) => sendTo(address, purpose) } = {}) {
  const button = input.nextElementSibling;
  source ??= addressField(input.form);
  const draft = `draft ${input.id}`;
  onPress(button, async () => {
    const address = fixed?.() ?? addressIn(input.form, source);
    memory.set(draft, source?.value ?? null);
    await send(address);
    noteSent(input, address);
  });
  if (!fixed && source.matches("input")) {
    if (memory.get(draft)) setAddress(source, memory.get(draft));
    // Before there is a code, Enter means "send me one".
    source.onkeydown = (event) => {
      if (event.key !== "Enter" || event.isComposing || input.value || button.disabled) return;
      event.preventDefault();
      button.click();
    };
  }
  input.form.addEventListener("reset", () => fill($("small", input.closest(".field"))));
  countDown(button, () => secondsToWait(fixed?.() ?? peekAddress(source), purpose));
}

/** Lists in `form` the addresses at which `user` can get a code. Gives whether there are any. */
export function listOwnAddresses(form, user) {
  const own = [user.emailVerified && user.email, user.phoneVerified && page.sms === "true" && user.phone].filter(Boolean);
  fill(form.elements.address, own.map((address) => h("option", {}, address)));
  return own.length > 0;
}

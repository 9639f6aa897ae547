// Asking before something that cannot be undone.
import { ask } from "./dialog.js";
import { $ } from "./dom.js";

/**
 * Runs `action` if the person presses the button that `label` names. With `reason` ("required" or
 * "optional") they are asked for one, and `action` gets it.
 */
export function confirmFirst({ label, question, reason, harmless }, action) {
  const dialog = $("#confirm");
  $("h2", dialog).textContent = $(".primary", dialog).textContent = label;
  $("p", dialog).textContent = question;
  $(".primary", dialog).classList.toggle("danger", !harmless);
  $(".field", dialog).hidden = !reason;
  $("input", dialog).required = reason === "required";
  return ask(dialog, action);
}

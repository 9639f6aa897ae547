// Signing in with a passkey: by the button, or from the suggestions under an address field.
import { Refusal, api } from "../lib/api.js";
import { $, $$, pause } from "../lib/dom.js";
import { onPress, report } from "../lib/form.js";
import { proceed } from "../lib/signin.js";
import { answerCeremony, passkeysWork } from "../lib/webauthn.js";

/** A browser runs one passkey request at a time, so the autofill's must end before a prompt opens. */
let autofill;

const passkeyOptions = () => api("POST", "/v1/login/passkey/options");

const signInByPasskey = async (answer) => proceed(await api("POST", "/v1/login/passkey", answer));

export async function promptForPasskey() {
  autofill?.abort();
  return answerCeremony("get", await passkeyOptions());
}

async function offerAutofill() {
  if (!(await PublicKeyCredential.isConditionalMediationAvailable?.())) return;
  autofill?.abort();
  const { signal } = (autofill = new AbortController());
  let answer;
  try {
    const options = await passkeyOptions();
    // The page may stay open for longer than a challenge lasts.
    pause(options.expiresIn / 2).then(() => signal.aborted || answer || offerAutofill());
    answer = await answerCeremony("get", options, { mediation: "conditional", signal });
    await signInByPasskey(answer);
  } catch (error) {
    // Until the person has picked a passkey, they have asked for nothing.
    if (answer || !(error instanceof Refusal)) report(error);
  }
}

if (passkeysWork) {
  for (const input of $$("[data-view=start] [data-address]")) input.autocomplete = "username webauthn";
  onPress($("#by-passkey"), async () => {
    const answer = await promptForPasskey().catch((error) => {
      offerAutofill();
      throw error;
    });
    return signInByPasskey(answer);
  }).hidden = false;
  offerAutofill();
}

import { addressIn } from "./lib/address.js";
import { api } from "./lib/api.js";
import { offerCode } from "./lib/code.js";
import { $, show } from "./lib/dom.js";
import { onSubmit } from "./lib/form.js";

const resetForm = $("#reset");
offerCode(resetForm.elements.code, "reset");
onSubmit(resetForm, async ({ code, password }) => {
  await api("POST", "/v1/password/reset", { ...addressIn(resetForm), code, password });
  show("done");
});

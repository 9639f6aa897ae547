import { api, requireSignIn } from "./lib/api.js";
import { $ } from "./lib/dom.js";
import { onSubmit } from "./lib/form.js";
import { arrive } from "./lib/signin.js";

requireSignIn();
onSubmit($("#finish"), async (values) => {
  await api("PUT", "/v1/register/finish", { ...values, gender: Number(values.gender) });
  return arrive({ created: true });
});

import { api } from "./lib/api.js";
import { $ } from "./lib/dom.js";
import { onSubmit } from "./lib/form.js";
import { arrive } from "./lib/signin.js";

onSubmit($("#finish"), async (values) =>
  arrive(await api("PUT", "/v1/register/finish", { ...values, gender: Number(values.gender) })),
);

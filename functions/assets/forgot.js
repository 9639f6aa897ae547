import { addressIn } from "./lib/address.js";
import { api } from "./lib/api.js";
import { offerCode } from "./lib/code.js";
import { $, fill, h, show, t, when } from "./lib/dom.js";
import { onSubmit } from "./lib/form.js";
import { facts } from "./lib/list.js";

const resetForm = $("#reset");
offerCode(resetForm.elements.code, "reset");
onSubmit(resetForm, async ({ code, password }) => {
  await api("POST", "/v1/password/reset", { ...addressIn(resetForm), code, password });
  show("done");
});

const recoveryForm = $("#recovery");
const [lostField, newField] = recoveryForm.querySelectorAll("[data-address]");
offerCode(recoveryForm.elements.code, "register", { source: newField });
onSubmit(recoveryForm, async ({ code, note }) => {
  const body = { ...addressIn(recoveryForm, newField), lost: addressIn(recoveryForm, lostField), code, note };
  const opened = await api("POST", "/v1/recovery", body);
  const mail = `mailto:${opened.mailTo}?subject=${encodeURIComponent(opened.case)}`;
  const pairs = facts(
    [t("Case", "申请编号"), opened.case],
    [t("Mail to", "发送至"), h("a", { href: mail }, opened.mailTo)],
    [t("Attach", "所需材料"), h("ol", {}, opened.documents.map((document) => h("li", {}, document)))],
    [t("Not before", "最早处理"), when(opened.approvableAt)],
  );
  fill($(".facts", show("opened")), pairs);
});

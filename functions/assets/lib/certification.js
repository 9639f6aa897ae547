// A company's certification: its form, and how it is shown.
import { countries } from "./address.js";
import { fill, h, t, when } from "./dom.js";
import { badge, facts } from "./list.js";

export const REVIEW_STATUSES = {
  pending: [t("In review", "审核中"), "warn"],
  approved: [t("Approved", "已通过"), "good"],
  rejected: [t("Rejected", "未通过"), "bad"],
};

export const reviewNotice = ({ reviewDays: days }) =>
  t(`We will review it within ${days} working ${days === 1 ? "day" : "days"}, and tell you by e-mail.`, `我们将在 ${days} 个工作日内完成审核，并通过邮件通知你。`);

export function certificationFacts({ status, name, creditCode, country, contact, licenseUrl, submittedAt, reason }) {
  const pairs = facts(
    [t("Status", "状态"), badge(...REVIEW_STATUSES[status])],
    [t("Company", "企业名称"), name],
    [t("Number", "信用代码"), `${creditCode} (${country})`],
    [t("Contact", "联系人"), contact],
    // The API takes only http and https here.
    [t("Licence", "营业执照"), licenseUrl && h("a", { href: licenseUrl, target: "_blank", rel: "noreferrer" }, licenseUrl)],
    [t("Submitted", "提交时间"), when(submittedAt)],
    [t("Reason", "原因"), reason],
  );
  return h("dl", { className: "facts" }, pairs);
}

export async function listRegions(select, chosen = "CN") {
  const options = (await countries()).map(({ region, name }) => h("option", { value: region, selected: region === chosen }, name));
  fill(select, options);
}

// An invite code that came with a link lasts until the sign-up, on whichever page that happens.
import { $$, memory, query } from "./dom.js";

if (query.has("invite")) memory.set("invite", query.get("invite"));

export const invitation = () => ({ inviteCode: memory.get("invite") });

for (const input of $$("[name=inviteCode]")) input.value = memory.get("invite") ?? "";

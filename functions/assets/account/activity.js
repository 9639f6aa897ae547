import { deviceName } from "../lib/device.js";
import { $, when } from "../lib/dom.js";
import { loadList, row } from "../lib/list.js";
import { onUser } from "./user.js";

onUser(() =>
  loadList($("#activity .list"), "/v1/me/activity", (entry) =>
    row(entry.text, [when(entry.time), deviceName(entry.device), entry.ip]),
  ),
);

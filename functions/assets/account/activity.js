import { $ } from "../lib/dom.js";
import { activityRow, loadList } from "../lib/list.js";
import { onUser } from "./user.js";

onUser(() => loadList($("#activity .list"), "/v1/me/activity", activityRow));

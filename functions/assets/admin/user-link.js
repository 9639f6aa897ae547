import { h } from "../lib/dom.js";

export const userLink = (id, label) => h("a", { href: `#user/${encodeURIComponent(id)}` }, label);

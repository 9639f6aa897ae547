// Tabs, with the arrow keys that their role promises.
import { $, $$ } from "./dom.js";

/** Wires the tab list in `root`. `onChange` gets the name of each tab that is shown. */
export function tabs(root, onChange = () => {}) {
  const list = $("[role=tablist]", root);
  const all = $$("[role=tab]", list);
  const shown = () => all.filter((tab) => !tab.hidden);
  const panelOf = (tab) => $(`[data-panel="${tab.dataset.tab}"]`, root);

  function select(name) {
    const chosen = shown().find((tab) => tab.dataset.tab === name) ?? shown()[0];
    for (const tab of all) {
      tab.setAttribute("aria-selected", tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      panelOf(tab).hidden = tab !== chosen;
    }
    onChange(chosen?.dataset.tab);
  }

  /** Leaves only the tabs whose names are true in `usable`, and shows the first. */
  function offer(usable) {
    for (const tab of all) tab.hidden = !usable[tab.dataset.tab];
    list.hidden = shown().length < 2;
    select();
  }

  for (const tab of all) {
    panelOf(tab).setAttribute("role", "tabpanel");
    panelOf(tab).setAttribute("aria-label", tab.textContent);
    tab.onclick = () => select(tab.dataset.tab);
    tab.onkeydown = ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (!step) return;
      const next = shown()[(shown().indexOf(tab) + step + shown().length) % shown().length];
      select(next.dataset.tab);
      next.focus();
    };
  }
  return { select, offer };
}

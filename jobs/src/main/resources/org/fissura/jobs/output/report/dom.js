/* exported data, byId, element, badge, statusBadge, chooser, plainTable, setTitle */
// Building the page. Text gets into it through textContent only, so nothing that a user wrote can become markup.
"use strict";

const data = JSON.parse(byId("data").textContent);

function byId(id) {
  return document.getElementById(id);
}

/** The content is text, or a list of nodes. */
function element(tag, className = "", content = []) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  if (Array.isArray(content)) node.append(...content);
  else node.textContent = content;
  return node;
}

function badge(tone, text, tag = "span") {
  const sign = { good: "✓", note: "●", warn: "▲", bad: "✕", plain: "○" }[tone];
  return element(tag, `badge ${tone}`, `${sign} ${text}`);
}

function statusBadge(status, prefix = "") {
  const tone = { finished: "good", failed: "bad", unreadable: "bad", stopped: "note", incomplete: "note" }[status];
  return badge(tone || "plain", prefix + status);
}

/** Adds a labelled drop-down list to the parent, and returns the list. */
function chooser(parent, label, options, changed, chosen = 0) {
  const select = element("select", "", options.map(option => element("option", "", option)));
  select.selectedIndex = chosen;
  select.addEventListener("change", changed);
  parent.append(element("label", "", [element("span", "", label), select]));
  return select;
}

/** Each cell is text, or a list of nodes. */
function plainTable(titles, rows) {
  const line = (tag, cells) => element("tr", "", cells.map(cell => element(tag, "text", cell)));
  const head = element("thead", "", titles.length > 0 ? [line("th", titles)] : []);
  return element("table", "", [head, element("tbody", "", rows.map(cells => line("td", cells)))]);
}

function setTitle() {
  document.title = `${data.name} · Fissura`;
  byId("name").textContent = data.name;
  byId("version").textContent = data.version;
}

/* global data, byId, element, badge, statusBadge, setTitle, formatCount */
/* global describeCase, caseLink, showGallery, showTable, showScatter, showOverlay */
/* global showDistribution, showInfluences, showFit */
// Fills in the report of a study.
"use strict";

function countOf(...statuses) {
  return data.statuses.filter(status => statuses.includes(status)).length;
}

function showTally() {
  for (const status of ["finished", "failed", "unreadable", "stopped", "incomplete", "pending"]) {
    if (countOf(status) > 0) byId("tally").append(statusBadge(status, `${formatCount(countOf(status))} `));
  }
  const flagged = data.flags.filter(topics => topics.length > 0).length;
  if (flagged > 0) byId("tally").append(badge("warn", `${formatCount(flagged)} flagged`));
  const keys = data.parameters.map(key => key.label);
  const varied = data.parameterCount > 3 ? `${data.parameterCount} keys` : keys.join(", ");
  byId("kind").textContent = `Study of ${formatCount(data.ids.length, "case")}${varied ? `, varying ${varied}` : ""}`;
}

function showFailures() {
  const failed = countOf("failed", "unreadable");
  byId("failures").hidden = failed === 0;
  byId("failure-list").append(...data.failures.map(({ case: index, message }) =>
    element("li", "", [caseLink(index, describeCase(index).join(", ")), element("p", "", message)])));
  if (data.failures.length < failed) {
    const more = `${formatCount(failed - data.failures.length)} more have their messages in their own reports.`;
    byId("failure-list").append(element("li", "muted", more));
  }
  if (failed > 0) byId("tally").append(Object.assign(element("a", "muted", "See the failures"), { href: "#failures" }));
}

setTitle();
showTally();
showFit();
showDistribution();
showInfluences();
showGallery();
showTable();
showScatter();
showOverlay();
byId("compare").hidden = byId("scatter").hidden && byId("overlay").hidden;
showFailures();

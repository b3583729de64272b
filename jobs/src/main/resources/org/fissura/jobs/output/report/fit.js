/* global data, byId, element, badge, plainTable, formatNumber, formatCount, caseLink, swatch, Plot, OKABE_ITO, MUTED */
/* exported showFit */
// The best case of a fit, laid over the measured curve, and how well its values are determined.
"use strict";

function showFit() {
  const fit = data.fit;
  byId("fit").hidden = !fit;
  if (!fit) return;
  const { across, up, x: xs, measured, best } = fit.curves;
  const series = [
    ...measured.map(ys => ({ xs, ys, axis: "y", colour: MUTED, style: "DASHED", thin: true })),
    { xs, ys: best, axis: "y", colour: OKABE_ITO[0], style: "LINE" },
  ];
  const ignore = () => {};
  new Plot(byId("fit-chart"), {
    axes: { x: { label: across, padded: true }, y: { label: up, fromZero: true } },
    series,
    height: 300,
    overlay: [],
    description: `Chart: the best case and the data, as ${up} against ${across}`,
    pointed: ignore,
    clicked: ignore,
    drawn: ignore,
  });
  const entry = (colour, style, text) => element("span", "", [swatch(colour, style), element("span", "", text)]);
  const entries = [entry(OKABE_ITO[0], "LINE", "Best case"), entry(MUTED, "DASHED", "Measured")];
  byId("fit-chart").append(element("div", "key", entries));

  const rows = Object.entries(fit.best).map(([key, value]) => {
    const interval = fit.intervals[key];
    if (!interval) return [key, formatNumber(value), "–", ""];
    const verdict = interval.determined ? badge("good", "determined") : badge("warn", "not determined");
    return [key, formatNumber(value), `${formatNumber(interval.low)} to ${formatNumber(interval.high)}`, [verdict]];
  });
  const state = fit.status === "running" ? "So far, after" : "After";
  const gap = ` misses the data by ${formatNumber(100 * fit.misfit, 2)}% of their largest value (root mean square).`;
  const link = caseLink(data.ids.indexOf(fit.best_case), "the best case");
  byId("fit-values").append(
    plainTable(["Key", "Best value", "95% interval", ""], rows),
    element("p", "", [`${state} ${formatCount(fit.runs, "run")}, `, link, gap]),
    ...fit.warnings.map(warning => element("p", "", [badge("warn", "warning"), ` ${warning}`])));
}

/* global data, byId, element, chooser, plainTable, formatNumber, formatCount, comparison, rampKey, swatch, OKABE_ITO */
/* exported showDistribution, mainOutcome */
// How an outcome scatters over seeds or samples, with its Weibull fit, and where the cracks went.
"use strict";

/** The position of the outcome that is shown first. */
function mainOutcome(labels) {
  return Math.max(0, labels.indexOf(["Peak force", "Onset", "Fracture energy"].find(label => labels.includes(label))));
}

/**
 * A group's cases that reached the outcome, in rising order, with Bernard's median ranks as their probabilities.
 * Johnson's rule adjusts the ranks for the cases whose value is only a lower bound.
 */
function sampleOf(group, outcome) {
  const { values, unreached } = data.outcomes[outcome];
  const bounds = new Set(unreached);
  const all = group.cases.filter(index => values[index] !== null).sort((a, b) => values[a] - values[b]);
  let rank = 0;
  const probabilities = all.flatMap((index, place) => {
    if (bounds.has(index)) return [];
    rank += (all.length + 1 - rank) / (all.length + 1 - place);
    return [(rank - 0.3) / (all.length + 0.4)];
  });
  const cases = all.filter(index => !bounds.has(index));
  const xs = cases.map(index => values[index]);
  return { cases, xs, probabilities, fit: group.fits[outcome], censored: all.length - cases.length };
}

function estimatesOf(group, { xs, fit, censored }) {
  const mean = xs.reduce((sum, x) => sum + x, 0) / xs.length;
  const deviation = Math.sqrt(xs.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (xs.length - 1));
  const shown = name => {
    const { value, low, high } = fit[name];
    return `${formatNumber(value)} (${formatNumber(low)} to ${formatNumber(high)})`;
  };
  return [
    group.label || "All",
    formatCount(xs.length) + (xs.length < group.cases.length ? ` of ${formatCount(group.cases.length)}` : ""),
    ...[mean, deviation].map(value => formatNumber(Number.isFinite(value) && !censored ? value : null)),
    ...["modulus", "scale", "onePercent"].map(name => (fit ? shown(name) : "–")),
  ];
}

/** toX and toY turn a value and a probability into coordinates. */
function drawSamples(id, samples, axes, toX, toY) {
  const series = samples.flatMap(({ cases, xs, probabilities, fit }, k) => {
    const common = { xs: xs.map(toX), axis: "y", colour: OKABE_ITO[k], thin: true, caseAt: row => cases[row] };
    const fitted = x => -Math.expm1(-((x / fit.scale.value) ** fit.modulus.value));
    const line = fit ? [{ ...common, ys: xs.map(x => toY(fitted(x))), style: "LINE" }] : [];
    return [{ ...common, ys: probabilities.map(toY), style: "MARKS" }, ...line];
  });
  const entries = data.groups.flatMap(({ label }, k) =>
    (label ? [element("span", "", [swatch(OKABE_ITO[k], "MARKS"), element("span", "", label)])] : []));
  return comparison(byId(id).querySelector(".holder"), axes, series, element("div", "key", entries));
}

function showMaps() {
  const mapped = data.groups.filter(group => group.map);
  byId("crack-maps").hidden = mapped.length === 0;
  byId("crack-maps").querySelector(".charts").append(...mapped.map(({ label, map }) => {
    const image = element("img");
    Object.assign(image, { src: `data:image/png;base64,${map.png}`, alt: `Cracks of ${label || "all cases"}` });
    const stretchIfSlender = () => image.classList.toggle("slender", image.naturalWidth > 20 * image.naturalHeight);
    image.addEventListener("load", stretchIfSlender);
    const key = rampKey(`Fraction of ${formatCount(map.cases, "case")} broken here`, map.scale);
    return element("div", "card", [element("h3", "", label || "All cases"), image, key]);
  }));
}

function showDistribution() {
  showMaps();
  const section = byId("distribution");
  section.hidden = data.groups.length === 0;
  if (section.hidden) return;
  const labels = data.outcomes.map(outcome => outcome.label);
  const outcome = chooser(section.querySelector(".choices"), "Outcome", labels, draw, mainOutcome(labels));
  let plots = [];

  function draw() {
    const label = labels[outcome.selectedIndex];
    const samples = data.groups.map(group => sampleOf(group, outcome.selectedIndex));
    const fitted = samples.some(sample => sample.fit);
    const finite = value => (Number.isFinite(value) ? value : null);
    plots.forEach(plot => plot.destroy());
    byId("weibull").hidden = !fitted;
    plots = [drawSamples("cumulative", samples, { x: { label, padded: true }, y: { label: "F" } }, x => x, p => p)];
    if (fitted) {
      const axes = { x: { label: `ln(${label})`, padded: true }, y: { label: "ln(−ln(1 − F))" } };
      const logarithm = x => finite(Math.log(x));
      plots.push(drawSamples("weibull", samples, axes, logarithm, p => logarithm(-Math.log1p(-p))));
    }
    const titles = ["Cases", "Count", "Mean", "Standard deviation", "Weibull modulus", "Scale", "Value at F = 1%"];
    const rows = data.groups.map((group, k) => estimatesOf(group, samples[k]));
    byId("estimates").replaceChildren(plainTable(titles, rows));
    const censored = samples.reduce((sum, sample) => sum + sample.censored, 0);
    const missing = data.ids.length - censored - samples.reduce((sum, sample) => sum + sample.xs.length, 0);
    byId("distribution-note").textContent = [
      fitted ? "The brackets give 95% confidence intervals, if the outcome follows Weibull's distribution."
        : "A Weibull fit needs five or more values that differ, and are all above 0.",
      censored > 0 ? `In ${formatCount(censored, "case")} the force had not fallen by the end. The fit and F take`
        + " such a force as a lower bound of the strength. Raise time.end to get a mean too." : "",
      missing > 0 ? `The figures leave out ${formatCount(missing, "case")}, which may bias them. Such a case lacks this`
        + " outcome, has not ended, or is in none of the sets above." : "",
    ].join(" ");
  }
  draw();
}

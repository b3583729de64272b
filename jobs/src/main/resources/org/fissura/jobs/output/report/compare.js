/* global data, byId, element, chooser, formatNumber, formatCount, extent, nearest */
/* global Plot, OKABE_ITO, VIRIDIS, MUTED, colourAt, rampKey, swatch */
/* global allCases, formatValue, isNumeric, distinctValues, describeCase, reportOf */
/* exported showScatter, showOverlay, comparison */
// The two charts of a study: an outcome against a varied key, and the cases' curves laid over each other.
"use strict";

const REACH_PIXELS = 30;

/** Whether values suit a logarithmic scale: they span two decades, and are not evenly spaced. */
function wantsLogarithm(column) {
  const values = distinctValues(column).filter(value => value !== null);
  const [low, high] = extent([values]);
  return low > 0 && high >= 100 * low && values[Math.floor((values.length - 1) / 2)] < high / 5;
}

/** The colour of each case by its value of a key, or one colour for no key; and the key to those colours. */
function colouring(column, style) {
  if (!column) return { of: () => OKABE_ITO[0], key: element("div") };
  const values = distinctValues(column);
  const numeric = isNumeric(column);
  if (numeric && values.length > OKABE_ITO.length) {
    const logarithmic = wantsLogarithm(column);
    const [low, high] = extent([values]);
    const fraction = value =>
      (logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
    // The colours are rounded to 32 steps, so that thousands of cases make few series.
    const colour = value => (value === null ? MUTED : colourAt(VIRIDIS, Math.round(32 * fraction(value)) / 32));
    return {
      of: index => colour(column.values[index]),
      key: rampKey(column.label, { low, high, logarithmic, colours: VIRIDIS }),
    };
  }
  const listed = values.slice(0, OKABE_ITO.length);
  const colour = value => OKABE_ITO[listed.indexOf(value)] || "#a9b0ba";
  const entry = (paint, text) => element("span", "", [swatch(paint, style), element("span", "", text)]);
  const entries = listed.map(value => entry(colour(value), formatValue(value)));
  if (values.length > listed.length) entries.push(entry(colour(undefined), "others"));
  return {
    of: index => colour(column.values[index]),
    key: element("div", "key", [element("span", "", column.label), ...entries]),
  };
}

/** Draws series of cases. Pointing at a point names its case, and a click opens that case's report. */
function comparison(holder, axes, series, key) {
  const tip = element("div", "tip");
  const dot = element("div", "dot");
  const find = place => {
    const rows = series.map(each => nearest(each.xs, (_, row) => plot.distance(each, row, place)));
    const away = (each, k) => (rows[k] < 0 ? Infinity : plot.distance(each, rows[k], place));
    const k = nearest(series, away);
    return k >= 0 && away(series[k], k) <= REACH_PIXELS ? { series: series[k], row: rows[k] } : null;
  };
  const pointed = place => {
    const found = place && find(place);
    const at = found && plot.place(found.series, found.row);
    [tip, dot].forEach(node => Plot.pin(node, at));
    if (!found) return;
    const { series: { xs, ys, caseAt }, row } = found;
    const across = axes.x.ofCases ? [] : [`${axes.x.label}: ${formatNumber(xs[row])}`];
    tip.textContent = [`${axes.y.label}: ${formatNumber(ys[row])}`, ...across, ...describeCase(caseAt(row))].join("\n");
    const away = (position, size) => (position > size / 2 ? "calc(-100% - 8px)" : "8px");
    tip.style.transform = `translate(${away(at.left, plot.over.clientWidth)}, ${away(at.top, plot.over.clientHeight)})`;
    dot.style.background = "#000";
  };
  const clicked = place => {
    const found = find(place);
    const report = found && reportOf(found.series.caseAt(found.row));
    if (report && axes.x.ofCases && matchMedia("(hover: hover)").matches) location.href = report;
    else pointed(place);
  };
  holder.replaceChildren();
  const description = `Chart: ${axes.y.label} against ${axes.x.label}`;
  const drawn = () => pointed(null);
  const overlay = [dot, tip];
  const plot = new Plot(holder, { axes, series, height: 330, overlay, description, pointed, clicked, drawn });
  holder.append(key);
  return plot;
}

function groupBy(indices, keyOf) {
  const groups = new Map();
  for (const index of indices) {
    const key = keyOf(index);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(index);
  }
  return [...groups.values()];
}

function colourChooser(choices, changed, chosen) {
  const select = chooser(choices, "Colour by", ["none", ...data.parameters.map(key => key.label)], changed, chosen + 1);
  return () => data.parameters[select.selectedIndex - 1];
}

/** The places of the keys whose values differ among some cases. */
function keysThatDiffer(cases) {
  const differs = ({ values }) => cases.some(index => values[index] !== values[cases[0]]);
  return data.parameters.flatMap((key, k) => (differs(key) ? [k] : []));
}

function showScatter() {
  const card = byId("scatter");
  const keys = data.parameters;
  // A case that ended early would be mistaken for one with lower values.
  const finished = allCases.filter(index => data.statuses[index] === "finished");
  card.hidden = keys.length === 0 || finished.length === 0;
  if (card.hidden) return;
  if (finished.length < allCases.length) card.querySelector("p").textContent = "Only finished cases are drawn.";
  let plot = null;
  const choices = card.querySelector(".choices");
  const first = Math.max(0, data.outcomes.findIndex(outcome => outcome.label === "Fracture energy"));
  const up = chooser(choices, "Outcome", data.outcomes.map(outcome => outcome.label), draw, first);
  const telling = keysThatDiffer(finished);
  const along = chooser(choices, "Against", keys.map(key => key.label), draw, telling[telling.length - 1] ?? 0);
  const colourKey = colourChooser(choices, draw, telling.length > 1 ? telling[0] : -1);

  function draw() {
    const [outcome, key] = [data.outcomes[up.selectedIndex], keys[along.selectedIndex]];
    const values = isNumeric(key) ? null : distinctValues(key);
    const places = new Map((values || []).map((value, place) => [value, place]));
    const xs = values ? key.values.map(value => places.get(value)) : key.values;
    const colours = colouring(colourKey(), "MARKS");
    // Lines join the cases that differ in nothing but this key.
    const others = keys.filter(other => other !== key);
    const alike = groupBy(finished, index => JSON.stringify(others.map(other => other.values[index])));
    const joined = !values && colourKey() !== key && alike.length <= Math.min(50, finished.length / 2);
    const series = (joined ? alike : groupBy(finished, colours.of)).map(group => {
      group.sort((a, b) => xs[a] - xs[b]);
      const [x, y] = [xs, outcome.values].map(all => group.map(index => all[index]));
      const look = { colour: colours.of(group[0]), style: "MARKS", joined, thin: true };
      return { xs: x, ys: y, axis: "y", ...look, caseAt: row => group[row] };
    });
    const x = { label: key.label, ofCases: true, padded: true };
    Object.assign(x, values ? { categories: values.map(formatValue) } : { logarithmic: wantsLogarithm(key) });
    if (plot) plot.destroy();
    plot = comparison(card.querySelector(".holder"), { x, y: { label: outcome.label } }, series, colours.key);
  }
  draw();
}

function showOverlay() {
  const card = byId("overlay");
  card.hidden = data.curves.length === 0;
  if (card.hidden) return;
  let plot = null;
  const choices = card.querySelector(".choices");
  const titles = [...new Set(data.curves.flatMap(each => each.charts.map(chart => chart.title)))];
  const quantity = chooser(choices, "Curves of", titles, draw);
  const colourKey = colourChooser(choices, draw, keysThatDiffer(data.curves.map(each => each.case)).pop() ?? -1);
  if (data.curves.length < data.ids.length) {
    card.querySelector("p").textContent = `${data.curves.length} of ${formatCount(data.ids.length, "case")} are drawn.`
      + " The others have no steps, or did not fit in this page.";
  }

  function draw() {
    const colours = colouring(colourKey(), "LINE");
    const found = data.curves.flatMap(each =>
      each.charts.filter(chart => chart.title === titles[quantity.selectedIndex]).map(chart => [each.case, chart]));
    const series = found.map(([index, chart]) => ({
      xs: chart.across ? chart.across.values : chart.time,
      ys: chart.axes[0].series[0].values,
      axis: "y",
      colour: colours.of(index),
      style: "LINE",
      thin: found.length > 20,
      caseAt: () => index,
    }));
    const { across, axes } = found[0][1];
    if (plot) plot.destroy();
    const labels = { x: { label: across ? across.label : data.timeLabel }, y: { label: axes[0].label } };
    plot = comparison(card.querySelector(".holder"), labels, series, colours.key);
  }
  draw();
}

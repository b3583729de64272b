/* global data, byId, element, chooser, plainTable, mainOutcome */
/* exported showInfluences */
// The varied keys, ranked by how much of an outcome's variance each explains.
"use strict";

function showInfluences() {
  const section = byId("influences");
  const usable = data.influences.flatMap((found, k) => (found ? [k] : []));
  section.hidden = usable.length === 0;
  if (section.hidden) return;
  const labels = usable.map(k => data.outcomes[k].label);
  const outcome = chooser(section.querySelector(".choices"), "Outcome", labels, draw, mainOutcome(labels));

  function draw() {
    const { ranked, unexplained, unordered } = data.influences[usable[outcome.selectedIndex]];
    const row = (label, fraction, effect) => {
      const bar = Object.assign(element("meter"), { value: fraction });
      bar.setAttribute("aria-label", label);
      return [label, `${Math.round(100 * fraction)}%`, effect, [bar]];
    };
    const effects = ["lowers it", "both ways", "raises it"];
    const effectOf = ({ key, fraction, trend }) =>
      (fraction < 0.02 || unordered.includes(key) ? "" : effects[trend + 1]);
    section.querySelector(".card").replaceChildren(plainTable(["Key", "Variance explained", "Effect", ""], [
      ...ranked.map(each => row(each.key, each.fraction, effectOf(each))),
      row("Chance, and keys acting together", unexplained, ""),
    ]));
  }
  draw();
}

// Panels on uPlot. The words for each point come with it; the pointer, or the slider, chooses which are shown.

const COLOURS = ["--blue", "--green", "--brown", "--ink"];
const DASHES = [[], [8, 4], [2, 3], [10, 3, 2, 3]];
const WHOLE = [...Array(13).keys()].flatMap((power) => [1, 2, 5].map((first) => first * 10 ** power));
const SIGNS = { line: ["━", "╍", "┅", "┉"], limit: ["╌"], dots: ["●", "○"], faults: ["◉"], mark: ["○", "●"] };

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);
let drawnPlots = [];

function styleOf(series, k) {
  const isRed = ["limit", "faults", "mark"].includes(series.style);
  const ink = isRed ? "--red" : COLOURS[k % COLOURS.length];
  const sign = SIGNS[series.style][k % SIGNS[series.style].length];
  const stroke = () => colour(ink);
  if (["line", "limit"].includes(series.style)) {
    const dash = series.style === "limit" ? [5, 5] : DASHES[k % DASHES.length];
    return { ink, sign, drawn: { stroke, dash, width: isRed ? 1 : 2, spanGaps: true, points: { show: false } } };
  }
  const fill = () => colour(sign === "○" ? "--paper" : ink);
  return { ink, sign, drawn: { stroke, paths: () => null, points: { show: true, size: isRed ? 11 : 7, width: 2, fill } } };
}

function axis(label, more) {
  const rule = { stroke: () => colour("--rule"), width: 1 };
  return { label, labelFont: "14px system-ui", font: "12px system-ui", stroke: () => colour("--soft"), grid: rule, ticks: rule, ...more };
}

// A line is read at its nearest point, and anything else only where it is.
function wordsAt(series, x) {
  if (["mark", "limit"].includes(series.style)) return series.dots[0][2];
  const nearest = series.dots.reduce((best, dot) => (Math.abs(dot[0] - x) < Math.abs(best[0] - x) ? dot : best));
  return series.style === "line" || nearest[0] === x ? nearest[2] : "";
}

function drawPanel(panel, parent) {
  const styles = panel.series.map((series) => styleOf(series, panel.series.filter((each) => each.style === series.style).indexOf(series)));
  const data = uPlot.join(panel.series.map(({ dots }) => [dots.map((dot) => dot[0]), dots.map((dot) => dot[1])]));
  const readouts = panel.series.map(() => element("span"));
  const key = panel.series.map((series, k) =>
    element("li", {}, element("i", { style: `color: var(${styles[k].ink})`, "aria-hidden": "true" }, styles[k].sign), series.label, readouts[k]),
  );
  const slider = element("input", { type: "range", min: 0, max: data[0].length - 1, value: 0, "aria-label": `Read along: ${panel.x}` });
  const canvas = element("div", { role: "img", "aria-label": `${panel.y} against ${panel.x}` });
  parent.append(element("figure", {}, element("figcaption", {}, panel.title), canvas, slider, element("ul", { className: "key" }, key)));

  const read = (place) => {
    const words = panel.series.map((series) => wordsAt(series, data[0][place]));
    readouts.forEach((readout, k) => (readout.textContent = words[k] && `: ${words[k]}`));
    slider.value = place;
    slider.setAttribute("aria-valuetext", words.filter((_, k) => !["mark", "limit"].includes(panel.series[k].style)).filter(Boolean).join("; "));
  };
  const padded = (_, least, most) => [least - (most - least) / 25, most + (most - least) / 25];
  const plot = new uPlot(
    {
      width: canvas.clientWidth,
      height: 290,
      legend: { show: false },
      cursor: { y: false, drag: { x: false }, points: { size: (_, k) => (panel.series[k - 1].style === "line" ? 7 : 0) } },
      scales: panel.from_zero ? { x: { time: false }, y: { range: (_, __, most) => [0, most * 1.04] } } : { x: { time: false, range: padded } },
      axes: [axis(panel.x, data[0].every(Number.isInteger) ? { incrs: WHOLE } : {}), axis(panel.y, { size: 56 })],
      series: [{}, ...styles.map((style) => style.drawn)],
      hooks: { setCursor: [({ cursor }) => cursor.idx != null && read(cursor.idx)] },
    },
    data,
    canvas,
  );
  slider.oninput = () => {
    const place = Number(slider.value);
    plot.setCursor({ left: plot.valToPos(data[0][place], "x"), top: 0 }, false);
    read(place);
  };
  read(data[0].length >> 1);
  drawnPlots.push(plot);
}

function drawPanels(panels) {
  drawnPlots.splice(0).forEach((plot) => plot.destroy());
  byId("figures").replaceChildren();
  panels.forEach((panel) => drawPanel(panel, byId("figures")));
}

const redraw = () => drawnPlots.forEach((plot) => plot.setSize({ width: plot.root.parentElement.clientWidth, height: plot.height }));
for (const event of ["resize", "beforeprint", "afterprint"]) addEventListener(event, redraw);
matchMedia("(prefers-color-scheme: dark)").onchange = redraw;

import uPlot from "../uplot/uplot.js";
import { element } from "./dom.js";

const HEIGHT = 220;
const COLOURS = ["--accent", "--contrast", "--good", "--faint-ink"];
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** @param {string} name a colour in the style sheet, read at each drawing so that it follows the theme */
const colour = (name) => () => getComputedStyle(document.body).getPropertyValue(name);

/**
 * Curves against a first column. One that spans several powers of ten gets a log axis.
 *
 * @param {string} caption
 * @param {string[]} headers
 * @param {number[][]} rows
 * @param {boolean} [startsWithDots] whether the first curve is data
 */
export function chart(caption, headers, rows, startsWithDots = false) {
  const sorted = [...rows].sort((one, other) => one[0] - other[0]);
  const columns = headers.map((_, i) => sorted.map((row) => row[i]));
  const isWide = columns[0][0] > 0 && sorted[sorted.length - 1][0] >= 100 * columns[0][0];
  const isTall = isWide && startsWithDots && columns.flat().every((value) => value > 0);
  /** @type {uPlot.Axis} */
  const axis = {
    stroke: colour("--faint-ink"),
    grid: { stroke: colour("--rule"), width: 1 },
    ticks: { show: false },
    values: (_, marks) => marks.map((mark) => (mark === null ? "" : SHORT.format(mark))),
  };
  const plot = element("div", { role: "img", ariaLabel: caption });
  const drawing = new uPlot(
    {
      width: 300,
      height: HEIGHT,
      cursor: { drag: { x: false } },
      legend: { live: false },
      scales: { x: { time: false, distr: isWide ? 3 : 1 }, y: { distr: isTall ? 3 : 1 } },
      axes: [
        {
          ...axis,
          label: headers[0],
          labelFont: "12px system-ui",
          labelSize: 18,
          size: 26,
          space: 36,
        },
        axis,
      ],
      series: headers.map((label, i) => {
        const stroke = colour(COLOURS[Math.max(0, i - 1) % COLOURS.length]);
        return i === 1 && startsWithDots
          ? { label, stroke, paths: () => null, points: { show: true, size: 4, fill: stroke } }
          : { label, stroke, width: 2, points: { show: false } };
      }),
    },
    /** @type {uPlot.AlignedData} */ (/** @type {unknown} */ (columns)),
    plot,
  );
  const redraw = () => drawing.redraw(false);
  document.addEventListener("theme", redraw);
  new ResizeObserver((_, observer) => {
    if (!plot.isConnected) {
      document.removeEventListener("theme", redraw);
      observer.disconnect();
      drawing.destroy();
    } else if (plot.clientWidth > 0) {
      drawing.setSize({ width: plot.clientWidth, height: HEIGHT });
    }
  }).observe(plot);
  return element("figure", {}, element("figcaption", {}, caption), plot);
}

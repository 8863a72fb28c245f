import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';

const HEIGHT = 230;
const STEPS = 200;

/** Whole numbers where the range is short and whole, as levels are; otherwise even steps. */
function sampleRange(from, to) {
  const whole =
    Number.isInteger(from) && Number.isInteger(to) && to - from >= 20 && to - from <= STEPS;
  const steps = whole ? to - from : STEPS;
  return Array.from({ length: steps + 1 }, (_, index) => from + ((to - from) * index) / steps);
}

export function createPlot(parent) {
  const colour = (name) => () => getComputedStyle(parent).getPropertyValue(name);
  const axis = {
    stroke: colour('--muted'),
    grid: { stroke: colour('--line'), width: 1 },
    ticks: { show: false },
  };
  const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
  const chart = new uPlot(
    {
      width: parent.clientWidth,
      height: HEIGHT,
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false } },
      axes: [
        { ...axis, size: 30 },
        { ...axis, values: (_, ticks) => ticks.map((tick) => compact.format(tick)) },
      ],
      series: [{}, { stroke: colour('--accent'), width: 2, points: { show: false } }],
      hooks: { draw: [markCurrent] },
    },
    [[], []],
    parent,
  );
  let current;

  function markCurrent(target) {
    if (!current?.every(Number.isFinite)) return;
    const { ctx } = target;
    ctx.beginPath();
    ctx.arc(
      target.valToPos(current[0], 'x', true),
      target.valToPos(current[1], 'y', true),
      5 * devicePixelRatio,
      0,
      2 * Math.PI,
    );
    ctx.fillStyle = colour('--accent')();
    ctx.fill();
  }

  new ResizeObserver(() =>
    requestAnimationFrame(() => chart.setSize({ width: parent.clientWidth, height: HEIGHT })),
  ).observe(parent);

  /** @param valueAt Gives the formula's value for one value of the input. */
  return (name, from, to, valueAt, now) => {
    const xs = sampleRange(Math.min(from, to), Math.max(from, to));
    const height = (x) =>
      [valueAt(x)].map((y) => (typeof y === 'boolean' || Number.isFinite(y) ? Number(y) : null))[0];
    const ys = xs.map(height);
    current = now >= xs[0] && now <= xs.at(-1) ? [now, height(now)] : undefined;
    chart.setData([xs, ys]);
    parent.setAttribute(
      'aria-label',
      `The value over ${name}: ${ys[0]} at ${xs[0]}, and ${ys.at(-1)} at ${xs.at(-1)}.`,
    );
  };
}

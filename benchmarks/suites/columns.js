/** The twelve hot formulas over columns of 100,000 rows. */
import { compileColumns } from 'formulith';
import { entities, formulas } from '../workloads/hot.js';

const ROWS = 100_000;

const LOOPS = [
  ({ atk, def }, out) => {
    for (let i = 0; i < out.length; i++) out[i] = atk[i] * 4 - def[i] * 2;
  },
  ({ atk, crit, critMult, def }, out) => {
    for (let i = 0; i < out.length; i++) {
      out[i] = (atk[i] * (1 + crit[i] * critMult[i]) * 100) / (100 + def[i]);
    }
  },
  ({ level, power, atk, def }, out) => {
    for (let i = 0; i < out.length; i++) {
      out[i] = Math.max(
        1,
        Math.floor((((2 * level[i]) / 5 + 2) * power[i] * atk[i]) / def[i] / 50 + 2),
      );
    }
  },
  ({ hp, maxHp, atk }, out) => {
    for (let i = 0; i < out.length; i++) out[i] = hp[i] / maxHp[i] < 0.3 ? atk[i] * 1.5 : atk[i];
  },
  ({ base, growth, level }, out) => {
    for (let i = 0; i < out.length; i++) {
      out[i] = base[i] + growth[i] * (level[i] - 1) * (0.7025 + 0.0175 * (level[i] - 1));
    }
  },
  ({ 'stats.str': str, 'stats.dex': dex, 'weapon.damage': damage }, out) => {
    for (let i = 0; i < out.length; i++) out[i] = str[i] * 2 + dex[i] * 0.5 + damage[i];
  },
  ({ level, hp, crit }, out) => {
    for (let i = 0; i < out.length; i++) {
      out[i] = (level[i] >= 10 && hp[i] > 50) || crit[i] > 0.4 ? 1 : 0;
    }
  },
  ({ maxHp, hp, dt }, out) => {
    for (let i = 0; i < out.length; i++) {
      out[i] = Math.min(maxHp[i], hp[i] + maxHp[i] * 0.02 * dt[i]);
    }
  },
  ({ x, y }, out) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(x[i] * x[i] + y[i] * y[i]);
  },
  ({ base, level }, out) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.floor(base[i] * Math.pow(1.15, level[i]));
  },
  ({ x, y, speed, dt }, out) => {
    for (let i = 0; i < out.length; i++) out[i] = Math.abs(x[i] - y[i]) * speed[i] * dt[i];
  },
  ({ 'weapon.damage': damage, 'stats.str': str, def }, out) => {
    for (let i = 0; i < out.length; i++) out[i] = damage[i] * (1 + str[i] / 100) - def[i] * 0.25;
  },
];

/**
 * `pow` costs as much as the other eleven together on any back end, so it is left out unless asked
 * for.
 */
const chosen = (all, { only }) =>
  all.filter((_, index) =>
    only === undefined ? !formulas[index].includes('pow') : index === only,
  );

function contender(runs) {
  const rows = entities(ROWS);
  const paths = [
    ...Object.keys(rows[0]).filter((key) => typeof rows[0][key] === 'number'),
    'stats.str',
    'stats.dex',
    'weapon.damage',
  ];
  const columns = Object.fromEntries(
    paths.map((path) => [
      path,
      Float64Array.from(rows, (row) => path.split('.').reduce((holder, key) => holder[key], row)),
    ]),
  );
  const out = new Float64Array(ROWS);
  return {
    pass() {
      for (const run of runs) run(columns, out);
      return runs.length * ROWS;
    },
    results: () =>
      runs.flatMap((run) => {
        run(columns, out);
        return [...out.filter((_, row) => row % 997 === 0)];
      }),
  };
}

export const contenders = {
  'hand-written': (options) => contender(chosen(LOOPS, options)),
  kernels: (options) =>
    contender(chosen(formulas, options).map((formula) => compileColumns(formula))),
  codegen: (options) =>
    contender(
      chosen(formulas, options).map((formula) => compileColumns(formula, { backend: 'codegen' })),
    ),
};

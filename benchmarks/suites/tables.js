import { compileTable, createEngine } from 'formulith';
import { median } from '../timing.js';
import { collect, kept } from '../heap.js';
import { entities, generate } from '../workloads/many.js';
import { sequence } from '../workloads/random.js';

/**
 * Formulas in shuffled order, in 100 families. Each reads its family's input and an earlier entry
 * of the family.
 */
function sheet(size) {
  const next = sequence(3);
  const entries = generate(size).map((formula, index) => {
    const earlier =
      index < 100 ? '1' : `e${index - 100 * (1 + Math.floor(next() * Math.floor(index / 100)))}`;
    return {
      order: next(),
      entry: [`e${index}`, ['min(', formula, `, ${earlier}) + in${index % 100}`].join('')],
    };
  });
  return Object.fromEntries(entries.sort((a, b) => a.order - b.order).map(({ entry }) => entry));
}

const inputs = () => ({
  ...entities(1)[0],
  ...Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`in${index}`, index])),
});

function seconds(work) {
  collect();
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

const numbered = (size, entry) =>
  Object.fromEntries(Array.from({ length: size }, (_, index) => entry(index)));

const GROWING = {
  'rows that each use max, first and count of all'(size) {
    const table = compileTable({
      'rows[*].x': 'v / max(rows[*].v, 1) + first(rows[*].v) + count(rows)',
    });
    table.evaluate({ rows: Array.from({ length: size }, (_, v) => ({ v })) });
  },
  'entries that each read one group by a computed key'(size) {
    const group = numbered(size, (index) => [`m${index}`, `x + ${index}`]);
    compileTable({ group, ...numbered(size, (index) => [`r${index}`, 'group[key]']) }).evaluate({
      x: 1,
      key: 'm7',
    });
  },
  'functions for every entry of a chain'(size) {
    const table = compileTable(numbered(size, (index) => [`c${index + 1}`, `c${index} + 1`]));
    for (const name of table.order) table.get(name);
  },
};

const family = Array.from({ length: 100 }, (_, index) => `e${index * 100 + 7}`);

export const contenders = {
  load: () => ({
    measure() {
      const [small, large] = [sheet(10_000), sheet(100_000)];
      const sources = Object.values(small);
      const oneByOne = (engine = createEngine()) => sources.map((source) => engine.compile(source));
      const rounds = Array.from({ length: 7 }, (_, round) => [
        seconds(oneByOne),
        seconds(() => compileTable(small)),
        round % 2 ? seconds(() => compileTable(large)) : undefined,
      ]);
      const [singly, table, largeTable] = [0, 1, 2].map((column) =>
        median(rounds.slice(1).flatMap((round) => round[column] ?? [])),
      );
      return { singly, table, largeTable };
    },
  }),
  memory: ({ size }) => ({
    measure() {
      const definitions = sheet(size);
      compileTable(sheet(500));
      return kept(() => compileTable(definitions)).bytes;
    },
  }),
  chain: () => ({
    measure() {
      const depth = 50_000;
      const chain = Object.fromEntries(
        Array.from({ length: depth }, (_, index) => [
          `c${depth - index}`,
          `c${depth - index - 1} + 1`,
        ]),
      );
      let value;
      const time = seconds(() => (value = compileTable(chain).get(`c${depth}`)({ c0: 0 })));
      if (value !== depth) throw new Error(`The chain gave ${value}.`);
      return time;
    },
  }),
  growth: () => ({
    /** For each kind of table, the time for 40,000 over that for 10,000. */
    measure() {
      const ratios = Object.entries(GROWING).map(([name, work]) => {
        const timeFor = (size) => median([1, 2, 3].map(() => seconds(() => work(size))));
        work(10_000);
        return [name, timeFor(40_000) / timeFor(10_000)];
      });
      return Object.fromEntries(ratios);
    },
  }),
  'evaluate all'() {
    const [table, scope] = [compileTable(sheet(10_000)), inputs()];
    return {
      pass: () => Number(Boolean(table.evaluate(scope))),
      results() {
        const all = table.evaluate({ ...scope, in7: -1 });
        return family.map((name) => all[name]);
      },
    };
  },
  'change 1%'() {
    const instance = compileTable(sheet(10_000)).instance(inputs());
    let value = 0;
    const change = (next) => {
      instance.set('in7', next);
      return family.map((name) => instance.get(name));
    };
    return { pass: () => Number(Boolean(change(value++))), results: () => change(-1) };
  },
};

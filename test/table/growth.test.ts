/** Work is counted, and never timed. */
import { execFileSync } from 'node:child_process';
import { compileTable, createEngine } from 'formulith';
import { compileTable as fromSource } from '../../src/index';
import { programOf } from '../../src/live/table';
import { failure } from '../support/errors';

const numbered = (count, entry) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));

describe.each(['closures', 'codegen'])('on %s', (backend) => {
  test.each([
    ['max(rows[*].v, 1)', 2],
    ['first(rows[*].v)', 2],
    ['includes(rows[*].v, 2)', true],
    ['includes(rows[*].v, v)', true],
    ['last(rows.v) + 1', 3],
    ['max(rows[*].v, v)', 2],
    ['rows[*].v[0]', 2],
    ['length(join(/rows[*].v, "")) > 0', true],
    ['min(max(rows[*].v), floor)', 1],
  ])('%s goes through the array once for all rows', (source, value) => {
    const table = compileTable({ 'rows[*].x': source }, { backend });
    let reads = 0;
    class Row {
      get v() {
        reads++;
        return 2;
      }
    }
    expect(
      table.get('rows[*].x')({ floor: 1, rows: Array.from({ length: 200 }, () => new Row()) }),
    ).toEqual(Array(200).fill(value));
    expect(reads).toBeLessThanOrEqual(200 * 6);
  });

  test("an outer element's array is gone through once for that element", () => {
    const calls = [];
    const engine = createEngine({ backend });
    const execute = (value) => {
      calls.push(value);
      return value;
    };
    engine.use({ name: 'p', version: '1.0.0', functions: { seen: { pure: true, execute } } });
    const table = engine.compileTable({
      'orders[*].items[*].share': 'n / seen(max(items[*].n, 1))',
    });
    const orders = [{ items: [{ n: 1 }, { n: 2 }] }, { items: [{ n: 4 }, { n: 1 }] }];
    expect(table.get('orders[*].items[*].share')({ orders })).toEqual([0.5, 1, 1, 0.25]);
    expect(calls).toEqual([2, 4]);
  });

  test('a plugin gets an array of its own for each row', () => {
    const engine = createEngine({ backend });
    engine.use({
      name: 'p',
      version: '1.0.0',
      functions: { pop: { execute: (list) => list.pop() } },
    });
    expect(
      engine.compileTable({ 'rows[*].x': 'pop(rows[*].v)' }).get('rows[*].x')({
        rows: [{ v: 1 }, { v: 2 }],
      }),
    ).toEqual([2, 2]);
  });

  test.each([
    ['count(rows)', 2],
    ['length(/rows)', 2],
    ['rows.length', 2],
    ['first(rows).v', 5],
    ['last(rows).v', 7],
    ['isnull(rows)', false],
  ])('%s in an entry of the rows is no cycle', (source, value) => {
    const table = compileTable({ 'rows[*].x': source }, { backend });
    expect(table.get('rows[*].x')({ rows: [{ v: 5 }, { v: 7 }] })).toEqual([value, value]);
  });
});

test.each(['first(rows).x', 'length(first(rows))', 'count(rows[*].x)', 'join(rows)'])(
  '%s in an entry of the rows is a cycle',
  (source) => {
    expect(failure(() => compileTable({ 'rows[*].x': source })).errors).toMatchObject([
      { code: 'CYCLE' },
    ]);
  },
);

test('the size of an array follows its changes in an instance', () => {
  const instance = compileTable({ 'rows[*].x': 'count(rows)' }).instance({ rows: [{}] });
  instance.set('rows[1].v', 1);
  expect(instance.get('rows[*].x')).toEqual([2, 2]);
});

test.each(['group[key]', 'length(group)'])(
  'many entries that read %s make as many edges as there are entries',
  (source) => {
    const table = fromSource({
      group: numbered(500, (index) => [`m${index}`, `x + ${index}`]),
      ...numbered(500, (index) => [`r${index}`, source]),
    });
    expect(programOf(table).entries.reduce((sum, { edges }) => sum + edges.length, 0)).toBe(1000);
    expect(table.get('r7')({ x: 1, key: 'm499' })).toBe(500);
    expect(table.uses('r7').entries).toHaveLength(500);
  },
);

test('every function of a chain of 10,000 fits in a small heap', () => {
  const script = `
    import { compileTable } from './src/index.ts';
    const table = compileTable(Object.fromEntries(Array.from({ length: 10_000 }, (_, n) => ['c' + (n + 1), 'c' + n + ' + 1'])));
    const functions = table.order.map((name) => table.get(name));
    console.log(functions.filter((_, n) => n % 100 === 99).reduce((sum, run) => sum + run({ c0: 0 }), 0));`;
  const flags = [
    '--max-old-space-size=128',
    '--import',
    'tsx',
    '--input-type=module',
    '--eval',
    script,
  ];
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' }).trim()).toBe('505000');
});

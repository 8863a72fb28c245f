/** `table.with`, which gives a changed table and leaves the old one standing. */
import { compileTable, createEngine } from 'formulith';
import { failure } from '../support/errors';

describe('the new table', () => {
  const table = compileTable({ base: 50, hp: 'base + 1', fire: { a: 1, b: 'a + 1' } });

  test('has the changed and the added entries', () => {
    expect(table.with({ base: 60, fire: { a: 5 }, extra: 'hp' }).evaluate()).toEqual({
      base: 60,
      hp: 61,
      fire: { a: 5, b: 6 },
      extra: 61,
    });
  });

  test('loses a group that is set to undefined', () => {
    expect(table.with({ fire: undefined }).order).toEqual(['base', 'hp']);
  });

  test('is refused if it has a cycle, and the old one stands', () => {
    expect(failure(() => table.with({ base: 'hp' })).errors[0].code).toBe('CYCLE');
    expect(table.get('hp')()).toBe(51);
  });
});

describe('compiled functions', () => {
  const table = compileTable({
    gone: 'x',
    rate: 2,
    might: 'str * 2',
    attack: 'might + 1',
    speed: 'dex * rate',
    dps: 'attack * speed',
    hint: 'bonus ?? 0',
  });
  const keptBy = (changes) => {
    const names = ['might', 'attack', 'speed', 'dps', 'hint'];
    const before = names.map((name) => table.get(name));
    const next = table.with(changes);
    return names.filter((name, at) => next.get(name) === before[at]);
  };

  test.each([
    [{ rate: 3 }, ['might', 'attack', 'hint']],
    [{ might: 'str * 3' }, ['speed', 'hint']],
    [
      { gone: undefined, added: 'dps', rate: 2, might: 'str * 2' },
      ['might', 'attack', 'speed', 'dps', 'hint'],
    ],
    [{ bonus: 'dex' }, ['might', 'attack', 'speed', 'dps']],
  ])('%j keeps the functions that it does not reach', (changes, kept) => {
    expect(keptBy(changes)).toEqual(kept);
  });

  test('a removed entry becomes an input', () => {
    table.get('attack');
    expect(table.with({ might: undefined }).get('attack')({ might: 1 })).toBe(2);
  });

  test('the old table and the new give their own values, through many changes', () => {
    const inputs = { x: 1, str: 1, dex: 1 };
    let latest = table;
    for (let step = 0; step < 40; step++) {
      latest = latest.with({
        rate: step,
        [`extra${step}`]: 'dps + 1',
        [`extra${step - 1}`]: undefined,
      });
      expect(latest.get('dps')(inputs)).toBe(3 * step);
      expect(latest.evaluate(inputs)[`extra${step}`]).toBe(3 * step + 1);
      expect(table.get('dps')(inputs)).toBe(6);
    }
  });

  test('a function is not kept once a plugin has changed', () => {
    const engine = createEngine();
    const plugin = (value) => ({
      name: 'p',
      version: '1.0.0',
      functions: { f: { execute: () => value } },
    });
    engine.use(plugin(1));
    const first = engine.compileTable({ a: 'f()' });
    first.get('a')();
    engine.plugins.unregister('p');
    engine.use(plugin(2));
    expect(first.with({}).get('a')()).toBe(2);
    expect(first.get('a')()).toBe(1);
  });
});

/**
 * Writes random formulas over what a table has so far, so there is never a cycle.
 *
 * A place says where a part stands: its `depth` still to go, whether it `mayDraw`, the `group` or
 * the `sheet` that it is in, and the `locals` around it, each with a `name` and a `kind`.
 */
import { ELEMENTS, STATS } from './inputs.js';

const quoted = (text) => `"${text}"`;
const deeper = (place) => ({ ...place, depth: place.depth - 1 });
const usable = (things, { mayDraw }) => things.filter(({ draws }) => mayDraw || !draws);
const localsOf = ({ locals }, ...kinds) => locals.filter(({ kind }) => kinds.includes(kind));

export class Formulas {
  /** @param table Has the `sheets`, `entries` and `functions` so far, `hasSchema` and `isLoose`. */
  constructor(chance, table) {
    Object.assign(this, chance, { table });
  }

  /** A new local name, and the place inside it. */
  declare(place, kind) {
    const name = `v${place.locals.length}`;
    return [name, { ...deeper(place), locals: [...place.locals, { name, kind }] }];
  }

  /**
   * The place under a test that constants may settle, or whose faults are caught. The order of the
   * draws there is not specified, so only a loose table has any.
   */
  quiet(place) {
    return { ...place, mayDraw: place.mayDraw && this.table.isLoose };
  }

  column(sheet, place) {
    return this.pick(usable(this.table.sheets[sheet].numbers, place)).name;
  }

  /** A path that may be blank, mostly with a default. */
  guarded(path) {
    return path.endsWith('bonus') && this.odds(0.9) ? `(${path} ?? ${this.between(0, 3)})` : path;
  }

  input() {
    return this.pick(['atk', 'atk', 'level', 'level', 'luck', 'foe.def', '/atk']);
  }

  entry(place, among = usable(this.table.entries, place)) {
    const { group, name } = this.pick(among);
    const isNear = group === '' || `${place.group}.`.startsWith(`${group}.`);
    if (isNear && this.odds(0.8)) return name;
    return group === '' ? `/${name}` : `${group}.${name}`;
  }

  /** A cell of the row that a key picks. */
  picked(place) {
    const cell = (sheet, key) => this.guarded(`${sheet}[${key}].${this.column(sheet, place)}`);
    const inRowOf = (sheet) => Number(place.sheet === sheet);
    return this.oneOf(
      [3, () => cell('items', 'pick')],
      [3, () => cell('skills', 'skill')],
      [3, () => cell('levels', 'level')],
      [1, () => cell('items', 'skills[skill].item')],
      [3 * inRowOf('skills'), () => cell('items', 'item')],
      [1, () => `(${cell('levels', `level ${this.pick(['+', '-'])} 1`)} ?? 0)`],
      [2, () => `chart[element][foe.kind]`],
      [1, () => `chart.${this.pick(ELEMENTS)}[element]`],
      [1, () => `let(row, kinds[element], row.base * row.weight)`],
    );
  }

  /** A cell that is named in full. */
  named(place) {
    const sheet = this.pick(['items', 'skills', 'levels']);
    const key = this.pick(this.table.sheets[sheet].keys);
    const row = sheet === 'levels' ? `[${key}]` : `.${key}`;
    const path = `${sheet}${row}.${this.column(sheet, place)}`;
    if (!path.endsWith('bonus')) return path;
    // A schema takes a blank cell that is named in full for an unknown field, even before `??`.
    return this.table.hasSchema ? `${sheet}${row}.base` : `(${path} ?? 1)`;
  }

  local(place) {
    const { name, kind } = this.pick(place.locals);
    if (kind === 'number' || kind === 'roll') return name;
    if (kind === 'buff') return `${name}.amount`;
    if (kind === 'stat') return `(${name} == "might" ? 2 : 1)`;
    if (kind === 'gear') return this.guarded(`items[${name}].${this.column('items', place)}`);
    return this.guarded(`${name}.${this.column(kind, place)}`);
  }

  draw(place) {
    return this.oneOf(
      [3, () => `${this.between(1, 2)}d${this.pick([4, 6, 20])}`],
      [1, () => this.pick(['3d6kh2', '(flag ? 1 : 2)d8'])],
      [2, () => 'random()'],
      [1, () => `randomInt(1, ${this.pick(['6', 'level', 'levels[level].might'])})`],
      [1, () => this.pick(['chance(40)', 'dice(2, 4)'])],
      [1, () => 'weightedRandom(items[*].weight)'],
      [1, () => `drops[*].${this.column('drops', place)}[weightedRandom(drops[*].weight)]`],
    );
  }

  leaf(place) {
    const { earlier = [], sheet, locals, mayDraw } = place;
    return this.oneOf(
      [2, () => this.pick(['1', '2', '3', '10', '0.1', '2.5', '25%'])],
      [4, () => this.input()],
      [1, () => this.guarded('bonus')],
      [6, () => this.entry(place)],
      [4, () => this.picked(place)],
      [1, () => this.named(place)],
      [!this.table.hasSchema, () => '(hero.atk ?? 1)'],
      [sheet ? 8 : 0, () => this.guarded(this.column(sheet, place))],
      [earlier.length > 0 ? 4 : 0, () => this.pick(earlier)],
      [locals.length > 0 ? 20 : 0, () => this.local(place)],
      [mayDraw ? 6 : 0, () => this.draw(place)],
    );
  }

  stat(place) {
    const stats = localsOf(place, 'stat');
    return stats.length > 0 ? this.pick(stats).name : quoted(this.pick(STATS));
  }

  /** A test of an element of a loop. */
  elementTest(place) {
    const { name, kind } = localsOf(
      place,
      'gear',
      'buff',
      'roll',
      ...Object.keys(this.table.sheets),
    ).at(-1);
    if (kind === 'gear') return `items[${name}].stat == ${this.stat(place)}`;
    if (kind === 'roll') return `${name} > ${this.leaf(place)}`;
    if (kind === 'buff' && this.odds(0.4)) return `${name}.on`;
    if (kind === 'buff' || kind === 'items') return `${name}.stat == ${this.stat(place)}`;
    return `${name}.${this.column(kind, place)} <= ${this.input()}`;
  }

  /** A test that no constant settles. */
  test(place) {
    const inner = deeper(place);
    const order = () => this.pick(['<', '<=', '>', '>=']);
    const isDeep = place.depth > 0;
    return this.oneOf(
      [2, () => this.pick(['flag', '!flag'])],
      [3, () => `${this.input()} ${order()} ${this.number(inner)}`],
      [1, () => `level ${this.pick(['==', '!='])} 2`],
      [1, () => `element == ${quoted(this.pick(ELEMENTS))}`],
      [1, () => `items[pick].stat == ${this.stat(place)}`],
      [1, () => `foe.kind in ["fire", "air"]`],
      [1, () => this.pick(['isnull(items[pick].bonus)', 'pick in gear'])],
      [place.mayDraw, () => 'random() < 0.5'],
      [isDeep, () => `(${this.test(inner)} ${this.pick(['&&', '||'])} ${this.test(inner)})`],
      [
        isDeep,
        () =>
          this.over(
            place,
            (list, name, body) =>
              `${this.pick(['any', 'all'])}(${list}, ${name} => ${this.elementTest(body)})`,
          ),
      ],
    );
  }

  /** Gives `write` a list, a name for its elements, and the place where that name holds. */
  over(place, write) {
    const sheet = this.pick(Object.keys(this.table.sheets));
    const lists = [
      ['gear', 'gear'],
      ['gear', 'gear'],
      ['buffs', 'buff'],
      ['rolls', 'roll'],
      [sheet, sheet],
      [sheet, sheet],
    ];
    const [list, kind] = this.pick(lists);
    const [name, body] = this.declare(place, kind);
    const kept = this.odds(0.2) ? `filter(${list}, ${name} => ${this.elementTest(body)})` : list;
    return write(kept, name, body);
  }

  loop(place) {
    const total = () => this.pick(['sum', 'sum', 'sum', 'product', 'min', 'max', 'avg']);
    const over = (write) => () => this.over(place, write);
    const sheet = this.pick(Object.keys(this.table.sheets));
    const cells = () => `${sheet}[*].${this.column(sheet, place)}`;
    const masked = (name, body, otherwise) =>
      `${name} => ${this.elementTest(body)} ? ${this.number(body)} : ${otherwise}`;
    return this.oneOf(
      [4, over((list, name, body) => `${total()}(${list}, ${name} => ${this.number(body)})`)],
      [3, over((list, name, body) => `sum(${list}, ${masked(name, body, 0)})`)],
      [1, over((list, name, body) => `product(${list}, ${masked(name, body, 1)})`)],
      [1, over((list, name, body) => `${total()}(map(${list}, ${name} => ${this.number(body)}))`)],
      [1, over((list, name, body) => `count(${list}, ${name} => ${this.elementTest(body)})`)],
      [3, () => this.modifiers(place)],
      [1, () => this.found(place)],
      [2, () => `${total()}(${cells()})`],
      [1, () => `sum(${cells()} * ${cells()})`],
      [1, () => `${total()}(${this.pick(['rolls', 'buffs[*].amount'])})`],
      [1, () => `count(${this.pick(['gear', sheet])})`],
    );
  }

  /** Several loops over one list, as a game adds up what its gear gives. */
  modifiers(place) {
    const [name, body] = this.declare(place, 'gear');
    const loop = () => {
      const [total, otherwise] = this.pick([
        ['sum', 0],
        ['sum', 0],
        ['product', 1],
      ]);
      const cell = this.guarded(`items[${name}].${this.column('items', place)}`);
      return `${total}(gear, ${name} => ${this.elementTest(body)} ? ${cell} : ${otherwise})`;
    };
    return `(${this.several(2, 3, loop).join(this.pick([' + ', ' * ']))})`;
  }

  found(place) {
    const sheet = this.pick(Object.keys(this.table.sheets));
    const [list, kind, field] = this.pick([
      ['buffs', 'buff', 'amount'],
      [sheet, sheet, this.column(sheet, place)],
    ]);
    const [name, body] = this.declare(place, kind);
    return `(find(${list}, ${name} => ${this.elementTest(body)})?.${field} ?? 0)`;
  }

  lookup(place) {
    const inner = deeper(place);
    const sought = this.odds(0.7) ? this.input() : `abs(${this.input()} * ${this.number(inner)})`;
    return this.oneOf(
      [3, () => `lookup(${sought}, levels[*].need, levels[*].${this.column('levels', place)})`],
      [2, () => `lookup(${sought}, [0, 1, 2, 3, 5, 8, 13, 21], [8, 7, 6, 5, 4, 3, 2, 1])`],
      [1, () => `lookup(${sought}, [0, 3], [${this.number(inner)}, ${this.number(inner)}])`],
    );
  }

  choice(place) {
    const inner = deeper(place);
    const number = () => this.number(inner);
    const quietly = () => this.number(this.quiet(inner));
    const last = () => (this.odds(0.9) ? `, ${number()}` : '');
    const settled = () =>
      `${place.sheet ? this.column(place.sheet, this.quiet(place)).replace('bonus', 'base') : 'base'} > 4`;
    return this.oneOf(
      [5, () => `(${this.test(inner)} ? ${number()} : ${number()})`],
      [2, () => `(${settled()} ? ${quietly()} : ${quietly()})`],
      [1, () => `ifs(${this.test(inner)}, ${number()}, ${this.test(inner)}, ${number()}${last()})`],
      [1, () => `switch(element, "fire", ${number()}, "air", ${number()}${last()})`],
      [
        1,
        () => `switch(items[pick].stat, "might", ${number()}, "guard", ${number()}, ${number()})`,
      ],
      [
        2,
        () => `iferror(${this.pick(['atk /', 'items[pick].bonus *'])} ${quietly()}, ${number()})`,
      ],
      [1, () => `(items[pick].bonus ?? ${number()})`],
    );
  }

  /** Draws, and entries that draw, in and out of branches. Any other order gives another value. */
  rolls(place) {
    const drawing = this.table.entries.filter(({ draws }) => draws);
    const entry = () => this.entry(place, drawing);
    const leaf = () =>
      this.pick([entry, entry, () => this.draw(place), () => this.picked(place)])();
    if (place.depth <= 0) return leaf();
    const inner = () => this.rolls(deeper(place));
    const test = () => this.test({ ...place, depth: 0 });
    const eitherWay = (shared) => `(${test()} ? ${inner()} * 2 - ${shared} : ${shared})`;
    return this.oneOf(
      [4, () => `(${inner()} * 3 - ${inner()})`],
      [2, () => `(${test()} ? ${inner()} : ${inner()})`],
      [2, () => `(${this.draw(place)} * 5 + ${eitherWay(entry())})`],
      [1, () => `(items[pick].bonus ?? ${inner()})`],
      [1, () => `sum(rolls, each => each * ${inner()})`],
      [1, leaf],
    );
  }

  call(place) {
    const { path, parameters } = this.pick(usable(this.table.functions, place));
    const argument = ({ kind }) =>
      kind === 'stat' ? this.stat(place) : this.number(deeper(place));
    if (parameters[0].kind !== 'kinds') return `${path}(${parameters.map(argument).join(', ')})`;
    const [name] = this.declare(place, 'kinds');
    return this.pick([`sum(kinds, ${name} => ${path}(${name}))`, `${path}(kinds[foe.kind])`]);
  }

  letting(place) {
    const [name, body] = this.declare(place, 'number');
    return `let(${name}, ${this.number(deeper(place))}, ${this.number(body)})`;
  }

  number(place) {
    if (place.depth <= 0) return this.leaf(place);
    const number = () => this.number(deeper(place));
    const canCall = usable(this.table.functions, place).length > 0;
    return this.oneOf(
      [2, () => this.leaf(place)],
      [7, () => `(${number()} ${this.pick(['+', '+', '-', '*', '*'])} ${number()})`],
      [1, () => `(${number()} / (1 + abs(${number()})))`],
      [1, () => `${this.pick(['round', 'floor', 'abs', '-'])}(${number()})`],
      [1, () => `${this.pick(['min', 'max', 'softCap'])}(${number()}, ${number()})`],
      [1, () => `clamp(${number()}, 0, 50)`],
      [4, () => this.choice(place)],
      [4, () => this.loop(place)],
      [1, () => this.lookup(place)],
      [1, () => this.letting(place)],
      [place.mayDraw ? 3 : 0, () => this.rolls({ ...place, depth: 1 })],
      [canCall ? 4 : 0, () => this.call(place)],
    );
  }

  /** A value that is no number, for an entry that no other reads. */
  other(place) {
    const sheet = this.pick(['items', 'skills']);
    const draws = Number(place.mayDraw);
    return this.oneOf(
      [2, () => this.test(place)],
      [1, () => `items[pick].stat & " " & ${this.number(place)}`],
      [1, () => 'lookup(atk, [0, 10, 30], ["low", "middling", "high"])'],
      [1, () => `${sheet}[*].${this.pick(['id', this.column(sheet, place)])}`],
      [
        2,
        () =>
          this.over(place, (list, name, body) => `map(${list}, ${name} => ${this.number(body)})`),
      ],
      [1, () => 'kinds[element]'],
      // How much of a sheet is computed for one whole row is not specified.
      [this.table.isLoose, () => `let(row, skills[skill], row.${this.column('skills', place)})`],
      [this.table.isLoose, () => 'skills[skill]'],
      [1, () => 'filter(buffs, buff => buff.on)'],
      [draws, () => 'items[*].id[weightedRandom(map(items, item => item.weight * (1 + luck)))]'],
      [
        draws,
        () =>
          this.pick([
            'hero',
            'hero.arm',
            'items',
            `items.${this.pick(this.table.sheets.items.keys)}`,
          ]),
      ],
    );
  }
}

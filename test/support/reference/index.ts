/**
 * A plain interpreter of the standard language, straight off the AST. It uses the bodies of the
 * functions of single values, and nothing of the binder, its loops or the back ends' fast paths.
 *
 * A place says how a part is used: `names` are the local names, `optional` lets a field be absent,
 * and `numeric` says whether the value is used as a number, or is `open` if that is not plain.
 */
import { isList, isWord, listOf, numberOf, own, refuse, textOf, TOTALS, zipped } from './data';
import {
  argumentsOf,
  CHOOSERS,
  choosesEach,
  isShownArray,
  isSpread,
  operationOf,
  parameterOf,
  Refused,
  shown,
  Unsettled,
} from './shown';

const CONVERT = { number: numberOf, string: textOf, boolean: Boolean };
const NAMED = { PI: Math.PI };
const ORDER = /^[<>]/;

export const isFault = (thrown) => thrown instanceof Refused || typeof thrown.code === 'string';
const isSound = (value) => typeof value !== 'number' || Number.isFinite(value);

export function unsettled() {
  throw new Unsettled();
}

const followsWildcard = ({ object }) =>
  object !== undefined && (object.type === 'WildcardExpression' || followsWildcard(object));

export class Interpreter {
  constructor(scope, { missing = 'error', rounding = 'binary', random }) {
    Object.assign(this, { scope, missing, rounding, draws: 0 });
    this.random = () => {
      this.draws++;
      return random();
    };
  }

  /** For work that is done only for some elements, so a fault or a roll in it may never be met. */
  partly(work) {
    const { draws } = this;
    try {
      const value = work();
      return this.draws === draws ? value : unsettled();
    } catch (thrown) {
      throw isFault(thrown) ? new Unsettled() : thrown;
    }
  }

  body(written, values) {
    const { missing, rounding, random } = this;
    const types = values.map(() => 'unknown');
    const operation = written.select?.(types, { missing, rounding }) ?? written;
    const args = values.map((value, at) => {
      const type = parameterOf(operation, at);
      return typeof type === 'string' && type in CONVERT ? CONVERT[type](value) : value;
    });
    return operation.body.apply({ textLength: Infinity, steps: Infinity, random }, args);
  }

  path(node, place, mode, last = true) {
    const found = (result) => {
      if (result === undefined && mode === 'error') refuse('absent');
      return result === undefined && mode === 'zero' && last ? 0 : result;
    };
    const { names } = place;
    if (node.type === 'Identifier' && Object.hasOwn(names, node.name)) {
      return names[node.name].value;
    }
    if ('name' in node || 'path' in node) {
      const name = node.name ?? node.path.replace(/.*\//, '');
      return found(Object.hasOwn(NAMED, name) ? NAMED[name] : own(this.scope, name));
    }
    if (!node.object) {
      return this.value(node, { names, optional: mode === 'undefined' && place.optional });
    }
    const held = this.path(node.object, place, mode, false);
    const holder = held instanceof Set ? [...held] : held;
    if (node.type === 'WildcardExpression') {
      if (!Array.isArray(holder)) {
        return holder === undefined || isList(holder) ? found(holder) : unsettled();
      }
      const first = mode === 'undefined' ? holder[0] : holder.find((element) => element != null);
      return isList(first)
        ? holder.flatMap((inner) => (isList(inner) ? [...inner] : inner))
        : holder;
    }
    if (node.type === 'MemberExpression' && Array.isArray(holder) && node.property !== 'length') {
      if (holder.some(isList)) unsettled();
      return holder.map((element) => found(own(element, node.property)));
    }
    if (node.property === 'length' && Array.isArray(holder) && followsWildcard(node)) {
      return holder.map((element) => found(own(element, 'length')));
    }
    const key = node.index ? this.value(node.index, { names }) : node.property;
    const isFromEnd = typeof key === 'number' && key < 0 && holder?.length !== undefined;
    return found(
      own(holder, isFromEnd ? holder.length + key : String(isList(key) ? [...key] : key)),
    );
  }

  test(node, { names }) {
    const value = this.value(node, { names });
    const kind = shown(node, names);
    if (kind === 'open' && isList(value)) unsettled();
    return kind === 'each' && isList(value) && !(value instanceof Set)
      ? refuse('condition')
      : value;
  }

  /** Applies an operation to values, element by element where their kinds call for it. */
  spread(operation, values, kinds, apply = (each) => this.body(operation, each)) {
    const isUnclear = (kind, at) => kind === 'open' || (kind === 'inner' && isList(values[at]));
    const asArrays = kinds.map((kind, at) => (isUnclear(kind, at) ? 'each' : kind));
    if (
      kinds.some(
        (kind, at) =>
          isUnclear(kind, at) &&
          isSpread(
            operation,
            asArrays.map((each, i) => (i === at ? each : 'number')),
            at,
          ),
      )
    ) {
      unsettled();
    }
    const spread = kinds.map((_, at) => isSpread(operation, kinds, at));
    if (!spread.includes(true)) return apply(values);
    if (values.some((value, at) => spread[at] && !isList(value))) unsettled();
    const other = values[spread.indexOf(false)];
    if (spread.includes(false) && /^(==|!=)$/.test(operation.name)) {
      if (isList(other)) return apply(values);
      if (other == null && kinds[spread.indexOf(false)] !== 'null') unsettled();
    }
    if (operation.name === '+' && typeof other === 'string') unsettled();
    return zipped(values, spread, apply);
  }

  call(node, place) {
    const operation = operationOf(node);
    const { name, fixity } = operation;
    const { names } = place;
    const args = argumentsOf(node);
    const kinds = args.map((arg) => shown(arg, names));
    if (name === 'in' && args[1].type === 'BracketedIdentifier') unsettled();
    const isSum = name === '+' && fixity === 'infix';
    const useAt = (at) => {
      if (isSum) return place.numeric && kinds.includes('string') ? 'open' : place.numeric;
      if (/^(==|!=|\+|tonumber|first|last)$/.test(name)) return 'open';
      if (name === 'lookup' && at > 0) return 'open';
      return ORDER.test(name) || parameterOf(operation, at) === 'number';
    };
    const values = args.map((arg, at) =>
      parameterOf(operation, at) === 'boolean' || name === 'toboolean'
        ? this.test(arg, place)
        : this.value(arg, { names, numeric: useAt(at), optional: name === 'isnull' }),
    );
    if (!isSum) return this.spread(operation, values, kinds);
    return this.spread(operation, values, kinds, (pair) => {
      const joins = pair.some((value) => typeof value === 'string');
      if (!joins) return numberOf(pair[0]) + numberOf(pair[1]);
      if (!place.numeric || pair.some(isWord)) return textOf(pair[0]) + textOf(pair[1]);
      return useAt(0) === 'open' ? unsettled() : numberOf(pair[0]) + numberOf(pair[1]);
    });
  }

  /** `a < b < c`. It gives the last operand too, for a further comparison to start from. */
  comparisons(node, { names }) {
    const operand = (part) => [this.value(part, { names, numeric: true }), shown(part, names)];
    const [holds, left] = node.chained
      ? this.comparisons(node.left, { names })
      : [true, operand(node.left)];
    // Whether a comparison that fails as a whole cuts short two that go element by element.
    if (!holds && !left && isShownArray(shown(node.left.right, names))) unsettled();
    if (!holds) return [false];
    const compare = () => {
      const right = operand(node.right);
      return [this.spread(operationOf(node), [left[0], right[0]], [left[1], right[1]]), right];
    };
    if (holds === true) return compare();
    const [next, right] = this.partly(compare);
    if (!isList(next)) unsettled();
    return [zipped([holds, next], [true, true], ([a, b]) => a && b), right];
  }

  /** The first operand that settles it, or the last. */
  choose(node, name, place) {
    const { names, numeric } = place;
    const args = argumentsOf(node);
    const kinds = args.map((arg) => shown(arg, names));
    const isDefault = name === '??' || name === 'coalesce';
    const operand = (at) => {
      const optional = name === 'coalesce' || (name === '??' && (at === 0 || place.optional));
      return this.value(args[at], {
        names,
        optional,
        numeric: name === 'iferror' ? numeric && 'open' : numeric,
      });
    };
    const settles =
      { '&&': (value) => !value, '||': Boolean, iferror: isSound }[name] ??
      ((value) => value != null);
    const orNull = (value) => (name === 'coalesce' ? (value ?? null) : value);
    const isEach = choosesEach(name, kinds);
    if (kinds[0] === 'open' || (kinds[0] === 'each' && !isEach && !isDefault)) unsettled();
    if (isEach) {
      const first = name === 'iferror' ? this.partly(() => operand(0)) : operand(0);
      if (!isList(first) || args.length !== 2 || kinds[1] === 'open') unsettled();
      const isPaired = isShownArray(kinds[1]);
      if (!isPaired && [...first].every(settles)) return [...first];
      const second = isPaired ? this.partly(() => operand(1)) : operand(1);
      const isUneven = isPaired && isList(second) && [...first].length !== [...second].length;
      if (name === 'iferror' && isUneven) throw Object.assign(new Refused(), { escapes: true });
      return zipped([first, second], [true, isPaired], ([a, b]) => orNull(settles(a) ? a : b));
    }
    for (let at = 0; at < args.length - 1; at++) {
      try {
        const value = operand(at);
        if (kinds[at] === 'inner' && isList(value)) unsettled();
        if (settles(value)) return value;
      } catch (thrown) {
        if (name !== 'iferror' || !isFault(thrown) || thrown.escapes) throw thrown;
      }
    }
    return orNull(operand(args.length - 1));
  }

  /** Tests and values in turn, and perhaps a default. */
  cases(args, holds, place) {
    for (let at = 0; at < args.length - 1; at += 2) {
      if (holds(args[at])) return this.value(args[at + 1], place);
    }
    if (args.length % 2 === 1) return this.value(args.at(-1), place);
    return place.optional ? null : refuse('no match');
  }

  switch([subject, ...args], place) {
    const { names } = place;
    const equal = operationOf({ op: '==' });
    const operand = (part) => this.value(part, { names, numeric: 'open' });
    const value = operand(subject);
    const holds = (part) => {
      const kinds = [shown(subject, names), shown(part, names)];
      const result = this.spread(equal, [value, operand(part)], kinds);
      return isList(result) ? refuse('condition') : result;
    };
    return this.cases(args, holds, place);
  }

  let(args, place) {
    const names = { ...place.names };
    for (let at = 0; at < args.length - 1; at += 2) {
      const value = this.value(args[at + 1], { names, numeric: 'open' });
      names[args[at].name] = { value, kind: shown(args[at + 1], names) };
    }
    return this.value(args.at(-1), { ...place, names });
  }

  loop(name, args, { names, numeric }) {
    const [source, lambda] = args;
    const total = TOTALS[name];
    if (total && lambda?.type !== 'Lambda') {
      return total(args.map((arg) => this.value(arg, { names, numeric: true })));
    }
    const given = this.value(source, { names, numeric: 'open' });
    if (given === false && (lambda || name !== 'count')) refuse('no array');
    const list = listOf(given);
    const each = (element, how = 'value') => {
      if (!lambda) return element;
      const inner = { ...names, [lambda.parameter]: { value: element, kind: 'inner' } };
      return this[how](lambda.body, {
        names: inner,
        numeric: name === 'map' ? numeric : Boolean(total),
      });
    };
    const holds = (element) => each(element, 'test');
    if (name === 'product') return total(list.map((element) => total(each(element))));
    if (total) return total(list.map((element) => each(element)));
    switch (name) {
      case 'map':
        return list.map((element) => each(element));
      case 'filter':
        return list.filter(holds);
      case 'find':
        return list.find(holds) ?? null;
      case 'any':
        return list.some(holds);
      case 'all':
        return list.every(holds);
      case 'count':
        return lambda ? list.filter(holds).length : list.length;
      default:
        return sorted(
          list,
          list.map((element) => each(element)),
        );
    }
  }

  dice({ count, sides, keep, kept }, { names }) {
    const [many, faces] = [count, sides].map((part) => this.value(part, { names }));
    const rolls = Array.from({ length: many }, () => Math.floor(this.random() * faces) + 1);
    rolls.sort((a, b) => (keep === 'lowest' ? a - b : b - a));
    return TOTALS.sum(keep ? rolls.slice(0, kept?.value ?? 1) : rolls);
  }

  operation(node, place) {
    const { name, lambda } = operationOf(node);
    const args = argumentsOf(node);
    const holds = (part) => this.test(part, place);
    if (node.chained) return this.comparisons(node, place)[0];
    if (lambda) return this.loop(name, args, place);
    if (CHOOSERS.includes(name)) return this.choose(node, name, place);
    if (name === 'let' || name === 'switch') return this[name](args, place);
    if (name === 'ifs') return this.cases(args, holds, place);
    if (name === 'if') return this.cases(args, holds, { ...place, optional: false });
    if (name === 'and') return args.every(holds);
    return name === 'or' ? args.some(holds) : this.call(node, place);
  }

  value(node, place) {
    if (node.type === 'NullLiteral') return null;
    if ('value' in node) return node.value;
    if (node.elements) {
      const inner = { names: place.names, numeric: 'open' };
      return node.elements.map((element) => this.value(element, inner));
    }
    if (node.type === 'DiceRoll') return this.dice(node, place);
    if (node.condition) {
      const parts = [node.condition, node.consequent, node.alternate];
      return this.cases(parts, (part) => this.test(part, place), place);
    }
    if (node.op || node.callee) return this.operation(node, place);
    let access = node;
    while (access.object && !access.optional) access = access.object;
    if (place.optional) return this.path(node, place, 'undefined');
    if (!access.optional) return this.path(node, place, this.missing);
    return this.path(node, { ...place, optional: true }, 'undefined') ?? null;
  }
}

function sorted(list, keys) {
  const isText = keys.every((key) => typeof key === 'string') && keys.some(isWord);
  const ranks = isText ? keys : keys.map(numberOf);
  if (ranks.some(Number.isNaN)) refuse('no order');
  const order = (a, b) => Number(ranks[a] > ranks[b]) - Number(ranks[a] < ranks[b]);
  return [...list.keys()].sort(order).map((index) => list[index]);
}

/** `{ value }`, or `{ fails: true }`, or undefined where the language leaves the answer open. */
export function interpret(ast, scope, options = {}) {
  try {
    return { value: new Interpreter(scope, options).value(ast, { names: {} }) };
  } catch (thrown) {
    if (thrown instanceof Unsettled) return undefined;
    if (isFault(thrown)) return { fails: true };
    throw thrown;
  }
}

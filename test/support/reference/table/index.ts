/**
 * A plain interpreter of whole tables, on top of that of formulas. It shares no code with the
 * compiler's tables, and knows the forms that `../../tables` writes.
 */
import { Interpreter, isFault, unsettled } from '..';
import { listOf, numberOf, own, refuse, textOf } from '../data';
import { Refused, Unsettled } from '../shown';
import { entriesIn, keysOf } from './keys';
import { cellsOf, mentionedIn, surelyReadIn } from './reads';
import { Resolver } from './resolve';

const CODES = {
  absent: 'MISSING_FIELD',
  'no number': 'TYPE_MISMATCH',
  'no text': 'TYPE_MISMATCH',
  'no array': 'TYPE_MISMATCH',
  'no match': 'NO_MATCH',
  plugin: 'FUNCTION_FAILED',
};

/** What a part that fails is taken for, so that the call goes on and shows its other faults. */
const STAND_IN = 1;

const follow = (holder, keys) => keys.reduce(own, holder);
const fieldsOf = (value) => (value instanceof Map ? Object.fromEntries(value) : value);

/** The values in some inputs that are not of their declared type. */
function misfitsIn(value, type) {
  if (value === undefined || type === undefined) return [];
  if (typeof type === 'string') return typeof value === type ? [] : [value];
  if (Array.isArray(type)) return listOf(value).flatMap((each) => misfitsIn(each, type[0]));
  return Object.keys(type).flatMap((key) => misfitsIn(own(value, key), type[key]));
}

/** One call of a table. */
class Call extends Interpreter {
  computed = new Map();
  codes = new Set();
  catching = 0;

  constructor(inputs, { random, schema }) {
    super(inputs, { random });
    this.schema = schema;
    this.misfits = misfitsIn(inputs, schema);
  }

  /** An entry is computed once, after those that it is sure to read. */
  entry(entry) {
    if (!entry.tree) return entry.value;
    if (!this.computed.has(entry)) {
      for (const read of entry.sure) this.entry(read);
      const value = this.value(entry.tree, { names: {} });
      // An input that is handed on is converted only if the schema's type is seen to reach the result.
      if ([value].flat().some((each) => this.misfits.includes(each))) unsettled();
      this.computed.set(entry, value);
    }
    return this.computed.get(entry);
  }

  /** A group's entries, over whatever else `given` has. */
  filled(part, given) {
    if (!part.members) return this.entry(part);
    const members = [...part.members].map(([key, member]) => [
      key,
      this.filled(member, own(given, key)),
    ]);
    if (typeof members[0][0] === 'number') return members.map(([, row]) => row);
    return { ...fieldsOf(given), ...Object.fromEntries(members) };
  }

  whole(part) {
    for (const entry of entriesIn(part)) this.entry(entry);
    return this.filled(part, follow(this.scope, part.path));
  }

  /** The sheet's own rows, where a blank cell is null. */
  view(node) {
    for (const cell of cellsOf(node)) this.entry(cell);
    const rows = [...node.sheet.members].map(([key, { members }]) => {
      const cells = [...node.columns].map((name) => [
        name,
        members.has(name) ? this.entry(members.get(name)) : null,
      ]);
      return [key, Object.fromEntries(cells)];
    });
    return node.byKey ? Object.fromEntries(rows) : rows.map(([, row]) => row);
  }

  /** The one entry that the keys lead to, or else what the inputs have there. */
  pick({ group, keys }, { names }) {
    const texts = keys.map((key) => textOf(this.value(key, { names })));
    const entry = texts.reduce((part, key) => part?.members.get(key), group);
    return entry ? this.entry(entry) : follow(this.scope, [...group.path, ...texts]);
  }

  input({ paths }) {
    return paths.map((path) => follow(this.scope, path)).find((value) => value !== undefined);
  }

  plugin({ definition, args }, { names }) {
    const { params, execute } = definition;
    const values = args.map((arg) => this.value(arg, { names, numeric: Boolean(params) }));
    const converted = params ? values.map(numberOf) : values;
    try {
      return execute.apply({ random: this.random }, converted);
    } catch {
      return refuse('plugin');
    }
  }

  path(node, place, mode, last) {
    const read = {
      Entry: () => this.entry(node.entry),
      Group: () => this.whole(node.group),
      View: () => this.view(node),
      Pick: () => this.pick(node, place),
      Input: () => this.input(node),
      Plugin: () => this.plugin(node, place),
    }[node.type];
    if (!read) return super.path(node, place, mode, last);
    const value = read();
    return value === undefined && mode === 'error' ? refuse('absent') : value;
  }

  /** Text in a sum or a comparison may be taken for a number, by a schema or by another entry's use. */
  spread(operation, values, ...rest) {
    const isText = (value) => typeof value === 'string';
    if (this.schema && /^[<>]/.test(operation.name) && values.every(isText)) unsettled();
    const result = super.spread(operation, values, ...rest);
    return operation.name === '+' && isText(result) ? unsettled() : result;
  }

  choose(node, name, place) {
    if (name !== 'iferror') return super.choose(node, name, place);
    const [tried, fallback] = node.arguments;
    const inner = { names: place.names, numeric: place.numeric && 'open' };
    this.catching++;
    try {
      const value = this.value(tried, inner);
      if (typeof value !== 'number' || Number.isFinite(value)) return value;
    } catch (thrown) {
      if (!isFault(thrown)) throw thrown;
    } finally {
      this.catching--;
    }
    return this.value(fallback, inner);
  }

  value(node, place) {
    try {
      return super.value(node, place);
    } catch (thrown) {
      if (!isFault(thrown) || this.catching > 0) throw thrown;
      this.codes.add(thrown instanceof Refused ? CODES[thrown.message] : thrown.code);
      return STAND_IN;
    }
  }
}

/** Every entry in the order written, but each after all those that it may read. */
function inOrder(entries) {
  const order = new Set();
  function visit(entry) {
    if (order.has(entry)) return;
    for (const read of entry.mentioned ?? []) visit(read);
    order.add(entry);
  }
  entries.forEach(visit);
  return [...order];
}

/**
 * Gives a function that makes one call of a table. That gives `{ value }`; or `{ fails: true }`, with
 * the `code` if every part that fails has the same; or undefined where the answer is left open.
 */
export function interpretTable({ definitions, columns, schema }) {
  const { root, entries } = keysOf(definitions);
  const resolver = new Resolver(root, { columns, schema });
  for (const entry of entries.filter(({ formula }) => formula)) {
    entry.tree = resolver.formula(entry);
    entry.sure = surelyReadIn(entry.tree);
    entry.mentioned = mentionedIn(entry.tree);
  }
  const order = inOrder(entries);

  function make(call, { kind, name }) {
    if (kind === 'get') {
      return call.whole(name.split('.').reduce((group, key) => group.members.get(key), root));
    }
    for (const entry of order) call.entry(entry);
    return call.filled(root, kind === 'evaluate' ? call.scope : undefined);
  }

  return (asked, inputs, random) => {
    const call = new Call(inputs, { random, schema });
    try {
      const value = make(call, asked);
      if (call.codes.size === 0) return { value };
    } catch (thrown) {
      if (!(thrown instanceof Unsettled)) throw thrown;
      return call.codes.size > 0 ? { fails: true, code: undefined } : undefined;
    }
    return { fails: true, code: call.codes.size === 1 ? [...call.codes][0] : undefined };
  };
}

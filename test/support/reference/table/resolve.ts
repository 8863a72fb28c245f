/**
 * Settles what the names in a formula mean, and puts each function's text in place of its call. The
 * result is a syntax tree with these further nodes:
 *
 *     Entry   one `entry`
 *     Group   a `group` as a whole
 *     Pick    the member of a `group` that some computed `keys` lead to
 *     View    the rows of a `sheet`, with the `columns` that are read: in order, or else `byKey`
 *     Input   the first of some `paths` that the inputs have
 *     Plugin  a call of a plugin's `definition` with some `args`
 */
import { parse } from 'formulith';
import { rpgPlugin } from 'formulith/plugins';
import { scopesOf } from './keys';

const PARTS = [
  'left',
  'right',
  'argument',
  'condition',
  'consequent',
  'alternate',
  'count',
  'sides',
];

/** The parts of a node, in the order written. */
export function partsOf(node) {
  const lists = node.arguments ?? node.elements ?? node.args ?? node.keys ?? [];
  const single = [...PARTS, 'object', 'index', 'body'].flatMap((name) => node[name] ?? []);
  return [...single, ...lists];
}

const literal = (value) => ({ type: 'StringLiteral', value });
const isPlainPath = (node) =>
  node.object
    ? isPlainPath(node.object) && !node.optional && writtenKey(node) !== undefined
    : /^(Identifier|RootPath)$/.test(node.type);

function writtenKey({ property, index }) {
  return index?.type === 'NumberLiteral' ? String(index.value) : property;
}

/** The value of a key that follows from constants, by adding and subtracting. */
function constantOf(node) {
  if (node.type === 'Entry') return node.entry.value;
  if (node.op !== '+' && node.op !== '-') return node.value;
  const [left, right] = [node.left, node.right].map(constantOf);
  if (left === undefined || right === undefined) return undefined;
  return node.op === '+' ? left + right : left - right;
}

const partOf = (member) =>
  member.members ? { type: 'Group', group: member } : { type: 'Entry', entry: member };

/**
 * A place has the group that is `home`, and `locals`: the node that each name stands for.
 * A node's `view` is the view whose rows its value holds, so that a field of it names a column.
 */
export class Resolver {
  count = 0;

  constructor(root, { columns, schema }) {
    Object.assign(this, { root, columns, schema });
  }

  formula({ formula, outer }) {
    return this.whole(this.node(parse(formula).ast, { home: outer, locals: {} }));
  }

  /** Rows that are given out as they are have all their columns. */
  whole(node) {
    const { view } = node;
    if (view) Object.assign(view, { isWhole: true, columns: this.columns[view.sheet.path[0]] });
    return node;
  }

  isSheet({ path }) {
    return path.length === 1 && path[0] in this.columns;
  }

  viewOf(sheet, byKey) {
    const view = { type: 'View', sheet, byKey, columns: new Set() };
    return Object.assign(view, { view });
  }

  name(name, scopes) {
    const holder = scopes.find(({ members }) => members.has(name));
    if (holder) return partOf(holder.members.get(name));
    // The schema has none of the groups, so it rules out inputs under them.
    const places = this.schema ? [this.root] : scopes;
    return { type: 'Input', paths: places.map(({ path }) => [...path, name]) };
  }

  /** Follows some accesses from a group, for as long as they stay among the table's keys. */
  inGroup(group, accesses, place) {
    const [access, ...rest] = accesses;
    const isOfRows = this.isSheet(group) && (!access || access.type === 'WildcardExpression');
    if (isOfRows) return this.onward(this.viewOf(group, false), accesses, place);
    if (!access) return partOf(group);

    const index = access.index && this.node(access.index, place);
    const isInSheet = place.home.outer && this.isSheet(place.home.outer);
    const settled = isInSheet && index ? constantOf(index)?.toString() : undefined;
    const key = writtenKey(access) ?? settled;
    const member = group.members.get(key);
    if (member?.members) return this.inGroup(member, rest, place);
    if (member) return this.onward(partOf(member), rest, place);
    if (key !== undefined) {
      return this.onward({ type: 'Input', paths: [[...group.path, key]] }, rest, place);
    }
    if (this.isSheet(group) && rest.length === 0) {
      return this.onward(this.viewOf(group, true), accesses, place);
    }
    const keys = rest.map((next) =>
      next.index ? this.node(next.index, place) : literal(next.property),
    );
    return { type: 'Pick', group, keys: [index, ...keys] };
  }

  onward(start, accesses, place) {
    return accesses.reduce((object, access) => {
      const { property, index } = access;
      if (property) object.view?.columns.add(property);
      const view = property ? undefined : object.view;
      return { ...access, object, view, index: index && this.node(index, place) };
    }, start);
  }

  path(node, place, accesses = []) {
    if (node.object) return this.path(node.object, place, [node, ...accesses]);
    const start = this.start(node, place);
    if (start.type === 'Group') return this.inGroup(start.group, accesses, place);
    return this.onward(start, accesses, place);
  }

  start(node, place) {
    if (node.type === 'RootPath') return this.name(node.path.slice(1), [this.root]);
    if (node.type !== 'Identifier') return this.node(node, place);
    if (Object.hasOwn(place.locals, node.name)) return place.locals[node.name];
    return this.name(node.name, scopesOf(place.home));
  }

  /** A local with a name that is like no other, so that a function's text cannot capture it. */
  local(view) {
    return { type: 'Identifier', name: `local ${this.count++}`, view };
  }

  /** An argument that is a plain path stands for that path. Any other is computed once, first. */
  inlined({ formula, outer, parameters }, args, place) {
    const locals = {};
    const pairs = parameters.flatMap((parameter, at) => {
      const value = this.node(args[at], place);
      const local = isPlainPath(args[at]) ? value : this.local(value.view);
      locals[parameter] = local;
      return local === value ? [] : [local, value];
    });
    const body = this.node(parse(formula).ast, { home: outer, locals });
    const callee = { type: 'Identifier', name: 'let' };
    return { type: 'CallExpression', callee, arguments: [...pairs, body] };
  }

  functionOf({ name, object, property }, { home }) {
    if (object) return this.name(object.name, scopesOf(home)).group.functions.get(property);
    return scopesOf(home)
      .find(({ functions }) => functions.has(name))
      ?.functions.get(name);
  }

  /** Declares a name for a value or for its elements, and resolves what is under it. */
  under(name, value, body, place) {
    const local = this.local(value.view);
    return [local, this.node(body, { ...place, locals: { ...place.locals, [name]: local } })];
  }

  call(node, place) {
    const { callee, arguments: args } = node;
    const defined = this.functionOf(callee, place);
    if (defined) return this.inlined(defined, args, place);
    if (callee.name === 'let') {
      const value = this.node(args[1], place);
      const [local, body] = this.under(args[0].name, value, args[2], place);
      return { ...node, arguments: [local, value, body] };
    }
    if (args[1]?.type === 'Lambda') {
      const list = this.node(args[0], place);
      const [local, body] = this.under(args[1].parameter, list, args[1].body, place);
      const view = /^(filter|find)$/.test(callee.name) ? list.view : undefined;
      return { ...node, view, arguments: [list, { type: 'Lambda', parameter: local.name, body }] };
    }
    const resolved = args.map((arg) => this.node(arg, place));
    const definition = rpgPlugin.functions[callee.name];
    return definition
      ? { type: 'Plugin', definition, args: resolved }
      : { ...node, arguments: resolved };
  }

  node(node, place) {
    if (node.callee) return this.call(node, place);
    if (node.object || /^(Identifier|RootPath)$/.test(node.type)) return this.path(node, place);
    if (node.elements) {
      return { ...node, elements: node.elements.map((element) => this.node(element, place)) };
    }
    const parts = PARTS.filter((name) => node[name]).map((name) => [
      name,
      this.node(node[name], place),
    ]);
    return { ...node, ...Object.fromEntries(parts) };
  }
}

/**
 * Binds the paths in one entry's formula. An entry outside arrays is read from its slot and an input
 * straight from the inputs; only a value that mixes the two is read from the document.
 */
import { keyOf, nameOf, type Path, prepend } from '../analysis/paths';
import { type FieldType, shapeAt } from '../analysis/schema';
import { type Binder, FAULTY } from '../bind/binder';
import { type Bound, constant, SCOPE } from '../bind/bound';
import type { FieldPath } from '../bind/dialect';
import { checkContextToken, declaredType, readConstant } from '../bind/references';
import { readKey, type Step } from '../library/fields';
import { rowAt, rowPosition } from '../library/frame';
import { memberAt } from '../library/members';
import type { ContextToken, IndexExpression } from '../syntax/ast';
import { Fault } from '../syntax/fault';
import { type Key, readPath, tailOf } from './document';
import { type Edge, type Entry, type InputRead, NONE, type Pattern } from './entry';
import { depthOfMembers, type Junction, type Junctions, membersOf } from './junctions';
import type { KeyTree } from './tree';

const stepsOf = (path: Path): Step[] => path.map((key) => (typeof key === 'number' ? [key] : key));
const patternOf = ({ pattern }: FieldPath): Pattern =>
  pattern.map((step) => (step === undefined ? step : keyOf(step)));
export const countArrays = (path: Path): number =>
  path.reduce((count: number, key) => count + Number(key === null), 0);

/** The part of the inputs to read a name from, given the entry's groups from the innermost out. */
const inputsHolding = ([group]: readonly Path[], name: string): Bound =>
  group ? { kind: 'holder', type: 'object', exact: true, path: group as Key[], name } : SCOPE;

/** Gathers a short list again and again in one buffer, and hands out copies with no spare room. */
class Collector<Item> {
  private readonly items: Item[] = [];
  private count = 0;

  push(item: Item): void {
    this.items[this.count++] = item;
  }

  take(): readonly Item[] {
    const { items, count } = this;
    this.count = 0;
    return count === 0 ? NONE : count === 1 ? [items[0]] : items.slice(0, count);
  }
}

export class Resolver {
  readonly edges = new Collector<Edge>();
  readonly reads = new Collector<InputRead>();
  /** Entries that were read before they were bound, so that their types were not known. */
  readonly unbound = new Collector<Entry>();
  readsDocument = false;
  private entry!: Entry;
  /** The constant that holds the array which this entry is computed for. */
  holder: Entry | undefined;
  /** What every entry that reads a plain input shares. */
  private readonly plainReads = new Map<string, InputRead>();

  constructor(
    private readonly keys: KeyTree,
    private readonly junctions: Junctions,
    private readonly declared: FieldType | undefined,
  ) {}

  /** Makes ready for the paths of one entry. */
  start(entry: Entry): void {
    this.entry = entry;
    this.readsDocument = false;
    this.holder = entry.inArray
      ? this.keys.at(entry.path.slice(0, entry.path.indexOf(null)))!.entry
      : undefined;
    if (this.holder) this.use(this.holder, 0);
  }

  /** A bare name outside any group, which is what most of a large table is made of. */
  private readPlain(name: string, field: FieldPath, binder: Binder): Bound | undefined {
    const node = this.keys.child(name);
    if (node) {
      return node.entry && !node.children
        ? this.readEntry(node.entry, field.steps, field, binder)
        : undefined;
    }
    const { constants, schema, dialect } = binder.settings;
    if (constants || schema || dialect.recordKey) return undefined;
    let read = this.plainReads.get(name);
    if (!read) this.plainReads.set(name, (read = { pattern: [name], pinned: 0, listed: true }));
    this.reads.push(read);
    return binder.field(SCOPE, read.pattern as Step[], field);
  }

  read(field: FieldPath, binder: Binder): Bound {
    const { root } = field;
    const plain =
      root.type === 'Identifier' &&
      field.pattern.length === 0 &&
      this.entry.path.length === 1 &&
      this.readPlain(root.name, field, binder);
    return plain || this.readAny(field, binder);
  }

  private readAny(field: FieldPath, binder: Binder): Bound {
    const { root } = field;
    if (root.type === 'ContextToken') return this.token(root, field, binder);
    const name = nameOf(root);
    const scopes = this.scopes();
    if (root.type === 'RootPath') return this.readAt([], name, field, binder);
    if (root.type === 'RelativePath') {
      return this.readAt(scopes[root.path.split('/').length - 1] ?? [], name, field, binder);
    }

    const unsure: Path[] = [];
    let found: Path | undefined;
    for (const scope of scopes) {
      const known = this.keys.at(scope)!.child(name)
        ? true
        : scope.length > 0 && this.declares(scope, name, binder);
      if (known === undefined) unsure.push(scope);
      if (!known) continue;
      found = scope;
      break;
    }
    const fixed = found ? undefined : readConstant(field, binder);
    if (fixed) return fixed;
    const rows = unsure.filter((scope) => scope.includes(null));
    const groups = found ? [] : unsure.filter((scope) => !scope.includes(null));
    let value = found
      ? this.readAt(found, name, field, binder, true, rows.length === 0)
      : this.readInput(groups, name, field, binder, rows.length === 0);
    if (rows.length > 0 && !found) {
      // Where nothing has the name, the error should offer the names of the element.
      value = binder.ifHeld(
        inputsHolding(groups, name),
        name,
        value,
        this.readAt(rows[0], name, field, binder),
      );
    }
    // An element's own fields come before anything further out, and only the data can tell what they are.
    for (const scope of rows.reverse()) {
      value = binder.ifHeld(
        this.inRow(scope, [], 0, NONE, { ...field, missing: 'undefined' }, binder),
        name,
        this.readAt(scope, name, field, binder, false),
        value,
      );
    }
    return value;
  }

  /** The objects that the entry stands in, from its own group out to the root. */
  private scopes(): Path[] {
    const { path } = this.entry;
    const scopes: Path[] = [];
    for (let depth = path.length - 1; depth >= 0; depth--) {
      if (typeof path[depth] === 'string') scopes.push(path.slice(0, depth));
    }
    return scopes;
  }

  /** Whether the data at a scope has a name, if that is known before running. */
  private declares(scope: Path, name: string, binder: Binder): boolean | undefined {
    const { holder } = this;
    if (binder.settings.dialect.recordKey) return false;
    if (holder && scope.length > holder.path.length) {
      const elements = [
        readPath({ list: holder.value }, ['list', ...scope.slice(holder.path.length)]),
      ].flat(Infinity);
      const count = elements.filter((element) => readKey(element, name) !== undefined).length;
      return count === elements.length ? true : count > 0 ? undefined : false;
    }
    if (!this.declared) return undefined;
    const shape = shapeAt(
      this.declared,
      stepsOf(scope).map((step) => step ?? undefined),
    );
    const declared =
      !(shape instanceof Fault) &&
      (typeof shape === 'string' ? undefined : Object.hasOwn(shape, name));
    return declared || (binder.settings.schema ? declared : undefined);
  }

  private readInput(
    groups: readonly Path[],
    name: string,
    field: FieldPath,
    binder: Binder,
    listed: boolean,
  ): Bound {
    const pattern = prepend<Pattern[number]>(name, patternOf(field));
    this.reads.push({ pattern, pinned: 0, listed });
    for (const group of groups) {
      this.reads.push({ pattern: [...group, ...pattern], pinned: 0, listed: false });
    }
    if (binder.settings.dialect.recordKey) return binder.settings.dialect.read(field, binder);
    return binder.field(
      inputsHolding(groups, name),
      prepend<Step>(name, field.steps),
      field,
      listed && groups.length === 0 ? declaredType([name], field, binder) : 'unknown',
    );
  }

  /** Reads from the current element of the innermost array in `scope`, or from its neighbour. */
  private inRow(
    scope: Path,
    steps: readonly Step[],
    shift: number,
    touched: Iterable<Entry>,
    field: FieldPath,
    binder: Binder,
    type?: Bound['type'],
  ): Bound {
    const entries = Array.from(touched, ({ index }) => index);
    const row = binder.call(rowAt, [
      constant(countArrays(scope) - 1),
      constant(shift),
      ...(entries.length > 0 ? [constant(entries)] : []),
    ]);
    return binder.field(row, [...stepsOf(tailOf(scope)), ...steps], field, type);
  }

  private use({ index }: Entry, pinned: number, shift = 0, folded = false): void {
    this.edges.push({ to: index, pinned, shift, folded });
  }

  /**
   * Reads a name in exactly one scope.
   * @param alone Whether this is the only way that the path is read, so that it may take more of it.
   */
  private readAt(
    scope: Path,
    name: string,
    field: FieldPath,
    binder: Binder,
    listed = true,
    alone = true,
  ): Bound {
    const { dialect } = binder.settings;
    const node = this.keys.at(scope)!;
    const pinned = countArrays(scope);
    const steps = [name, ...field.steps];
    let leaf = node.child(name);
    let used = 1;
    while (leaf?.children && used < steps.length && steps[used] !== null) {
      leaf = leaf.child(keyOf(steps[used++]));
    }
    if (leaf?.entry && !leaf.children && pinned === 0) {
      return this.readEntry(leaf.entry, steps.slice(used), field, binder);
    }

    const pattern = [name, ...patternOf(field)];
    const use =
      field.use && node.isArrayAt(pattern)
        ? field.use.map((step) => (step === undefined ? step : keyOf(step)))
        : NONE;
    const reached = [...pattern, ...use];
    const junction =
      pinned === 0 && !dialect.recordKey
        ? this.junctions.at([...scope, ...reached], binder)
        : undefined;
    const touched = pinned > 0 ? [...node.touchedBy(reached)] : junction ? [junction.entry] : NONE;
    for (const entry of touched) this.use(entry, pinned);
    const isInput = touched.length === 0 && !(this.holder && pinned > 0);
    this.reads.push({ pattern: [...scope, ...pattern], pinned, listed: listed && isInput });
    if (dialect.recordKey) return dialect.read(field, binder);

    const lead = [...stepsOf(scope).map((step): Step => step ?? [0]), name];
    const type =
      isInput && listed && use.length === 0
        ? declaredType(lead, field, binder)
        : this.typeInRow(leaf?.entry, used === steps.length);
    if (pinned > 0) return this.inRow(scope, steps, 0, touched, field, binder, type);
    if (!junction) return binder.field(SCOPE, [...stepsOf(scope), ...steps], field, type);

    const member =
      alone &&
      leaf &&
      used === steps.length &&
      this.readMember(junction, leaf, [...scope, ...steps.map(keyOf)], field, binder);
    if (member) return member;
    this.readsDocument = true;
    const document: Bound = {
      kind: 'slot',
      type: 'object',
      exact: true,
      index: junction.entry.index,
    };
    return binder.field(document, [...stepsOf(scope), ...steps], field, type);
  }

  /** Reads the one entry of a group that computed keys pick, where they can pick nothing but an entry. */
  private readMember(
    junction: Junction,
    group: KeyTree,
    path: Path,
    field: FieldPath,
    binder: Binder,
  ): Bound | undefined {
    const from = field.steps.length;
    const rest = patternOf(field).slice(from);
    const spelling = JSON.stringify(field.pattern);
    if (!junction.members.has(spelling)) {
      const depth = depthOfMembers(junction, path, rest);
      const unbound = depth ? junction.touched.filter(({ tree }) => !tree) : NONE;
      for (const entry of unbound) this.unbound.push(entry);
      if (unbound.length > 0) return undefined;
      const named = field.pattern
        .slice(from, from + depth!)
        .map((step) => typeof step === 'string');
      junction.members.set(
        spelling,
        depth ? membersOf(junction, group, path, rest.slice(0, depth), named) : null,
      );
    }
    const members = junction.members.get(spelling);
    if (!members) return undefined;

    field.taken = from + members.named.length;
    const accesses = field.accesses.slice(from, field.taken);
    const keys = accesses.map((access, at) =>
      rest[at] === undefined ? binder.bind((access as IndexExpression).index) : constant(rest[at]),
    );
    const { span } = accesses[accesses.length - 1];
    return binder.call(
      memberAt,
      [SCOPE, constant(members), constant([field.missing, span.start, span.end]), ...keys],
      span,
    );
  }

  private typeInRow(entry: Entry | undefined, whole: boolean): Bound['type'] {
    if (entry && !entry.tree) this.unbound.push(entry);
    return (whole && entry?.tree?.type) || 'unknown';
  }

  private readEntry(entry: Entry, steps: readonly Step[], field: FieldPath, binder: Binder): Bound {
    const { tree, index } = entry;
    if (!tree) this.unbound.push(entry);
    this.use(entry, 0, 0, tree?.kind === 'constant');
    const value: Bound =
      tree?.kind === 'constant'
        ? tree
        : { kind: 'slot', type: tree?.type ?? 'unknown', exact: tree?.exact ?? false, index };
    return (
      binder.settings.dialect.readEntry?.(value, field, binder) ?? binder.field(value, steps, field)
    );
  }

  private token(root: ContextToken, field: FieldPath, binder: Binder): Bound {
    const parsed = checkContextToken(root, binder);
    if (!parsed) return FAULTY;
    const arrays = this.entry.path.flatMap((key, index) => (key === null ? index + 1 : []));
    const level = parsed.outward === 'root' ? 0 : arrays.length - 1 - parsed.outward;
    if (arrays[level] === undefined) {
      return binder.fault(
        'NO_ARRAY',
        `"${root.name}" needs an array around the entry. Use it under a key such as rows[*].total.`,
        root.span,
      );
    }
    const token = parsed.token.slice(1);
    if (parsed.token.startsWith('#')) {
      const position = binder.call(rowPosition, [constant(level), constant(token)]);
      return binder.field(
        { ...position, type: token === 'index' || token === 'length' ? 'number' : 'boolean' },
        field.steps,
        field,
      );
    }
    const scope = this.entry.path.slice(0, arrays[level]);
    const shift = token === 'prev' ? -1 : 1;
    const touched = this.keys.at(scope)!.touchedBy(patternOf(field));
    for (const entry of touched) this.use(entry, level, shift);
    this.reads.push({
      pattern: [...scope, ...patternOf(field)],
      pinned: level,
      listed: touched.size === 0 && !this.holder,
    });
    return this.inRow(scope, field.steps, shift, touched, field, binder);
  }
}

/** Runs one bound tree on types in place of values. */
import { keyOf } from '../analysis/paths';
import type { Bound, Branch, Call, Constant, Field, Local, Logical } from '../bind/bound';
import type { Missing } from '../library/fields';
import { elementAt, holds } from '../library/internal';
import { memberAt, type Members, rowAt, theDocument } from '../library/markers';
import type { Typing } from '../library/typing';
import { isObject } from '../library/values';
import { type Entry, NONE, type Pattern } from '../table/entry';
import type { Program } from '../table/program';
import { typeOfCall } from './calls';
import { type Asked, schemaOf } from './demands';
import { Reader } from './reads';
import {
  ABSENT,
  isOnly,
  NEVER,
  NULL,
  NUMBER,
  type Place,
  present,
  type Type,
  typeOfValue,
  union,
} from './type';

/** A name in an array's entry, which either the elements or the root has to have. */
export type Either = readonly [inElement: Pattern, atRoot: Pattern];

/** What a tree gives, and what it asks of the inputs. */
export interface Inferred {
  readonly type: Type;
  readonly demands: readonly Asked[];
  readonly eithers: readonly Either[];
}

const NO_LOCALS: ReadonlyMap<Local, Type> = new Map();

const valueOf = <Value>(node: Bound): Value => (node as Constant).value as Value;

const excusedPlaces = new WeakMap<readonly Place[], readonly Place[]>();

/** A value whose absence a formula makes up for, though not that of what it holds. */
function excused(type: Type): Type {
  const { places } = type;
  if (!places) return type;
  if (!excusedPlaces.has(places)) {
    excusedPlaces.set(
      places,
      places.map(({ path }) => ({ path, excused: path.length })),
    );
  }
  return { ...type, places: excusedPlaces.get(places) };
}

export abstract class TreeTyper extends Reader {
  readonly document: Type;
  private locals = new Map<Local, Type>();
  /** The locals that a function's caller supplies. */
  private parameters: readonly Local[] = NONE;
  /** A constant such as a sheet's rows stands in many trees. */
  private readonly constants = new WeakMap<object, Type>();
  private eithers: Either[] = [];
  private carry = NEVER;
  private entry!: Entry;

  constructor(
    protected readonly program: Program,
    protected scope: Type,
  ) {
    super(schemaOf(program));
    const { keys } = program;
    this.document = keys.children
      ? { groups: [{ keys, under: scope, isElement: false }] }
      : { members: new Map() };
  }

  /**
   * Types a tree as that of an entry.
   * @param free The types of its free locals.
   * @param parameters Those among them that a caller supplies.
   */
  protected inferTree(
    tree: Bound,
    entry: Entry,
    free = NO_LOCALS,
    parameters: readonly Local[] = NONE,
  ): Inferred {
    const demands: Asked[] = [];
    const eithers: Either[] = [];
    this.entry = entry;
    this.parameters = parameters;
    this.locals = new Map(free);
    this.demands = demands;
    this.eithers = eithers;
    if (entry.inArray) this.require(this.at(entry.path.slice(0, entry.path.lastIndexOf(null))));
    const type = this.typeOf(tree);
    this.demands = [];
    return { type, demands, eithers };
  }

  protected typeOfConstant(value: unknown): Type {
    if (!isObject(value)) return typeOfValue(value);
    if (!this.constants.has(value)) this.constants.set(value, typeOfValue(value));
    return this.constants.get(value)!;
  }

  private typingOf(node: Bound | undefined): Typing | undefined {
    const { typings } = this.program.settings.dialect;
    return node?.kind === 'call' ? typings?.get(node.operation) : undefined;
  }

  /** The value for each element, if a loop's step adds that to a total or multiplies by it. */
  private termOf(step: Bound): Bound | undefined {
    const term = step.kind === 'call' && step.operation.native ? step.args[1] : undefined;
    return this.typingOf(term) === 'term' ? (term as Call).args[0] : undefined;
  }

  /** What the document has at a path, in which null is one element. */
  at(path: Pattern): Type {
    const next = (type: Type, key: Pattern[number]): Type =>
      key === null ? this.elementOf(type) : this.step(type, key);
    return path.reduce(next, this.document);
  }

  /** Notes a read, and gives its type with what stands in for an absent value. */
  private read(type: Type, missing: Missing): Type {
    if (missing === 'error') {
      this.require(type);
      return type;
    }
    this.use(type);
    const standIn = missing === 'zero' ? union([NUMBER, NULL]) : ABSENT;
    return union([type, standIn, type.element ? { element: standIn } : NEVER]);
  }

  private field({ base, steps, missing, numeric, summed }: Field): Type {
    let type = this.typeOf(base);
    let maps = false;
    for (const step of steps) {
      type = step === null ? this.spread(type, maps) : this.step(type, keyOf(step)!, maps);
      maps = step === null || (maps && typeof step === 'string');
    }
    const value = this.read(type, missing);
    if (!numeric && !summed) return value;
    this.use(type, 'number');
    return NUMBER;
  }

  /** Types a read of a name that may be absent from its holder, and gives the paths to that name. */
  private unsure(node: Bound, name: string): [Type, Pattern[]] {
    const start = this.demands.length;
    const type = this.typeOf(node);
    const own = this.entry.path;
    const lengthTo = (path: Pattern): number => {
      const inside = path.findIndex((key, at) => key !== own[at]);
      return inside >= 0 && path[inside] === name ? inside + 1 : 0;
    };
    const paths: Pattern[] = [];
    for (const demand of this.demands.splice(start).flat()) {
      const length = demand.excused === undefined ? 0 : lengthTo(demand.path);
      if (length > demand.excused!) paths.push(demand.path.slice(0, length));
      this.demands.push(length > 0 ? { ...demand, excused: length } : demand);
    }
    const places = type.places?.map(({ path }) => ({ path, excused: lengthTo(path) }));
    return [{ ...type, places }, paths];
  }

  /** A name that is looked for in one scope, and then in another. */
  private lookUp({ args: [holder, written] }: Call, held: Bound, otherwise: Bound): Type {
    const name = valueOf<string>(written);
    const [first, [atRoot]] = this.unsure(held, name);
    const isLast = holder.kind === 'scope' || holder.kind === 'holder';
    if (!isLast) return union([first, this.typeOf(otherwise)]);
    const [second, [inElement]] = this.unsure(otherwise, name);
    if (atRoot && inElement) this.eithers.push([inElement, atRoot]);
    return union([first, second]);
  }

  /**
   * Whether a test is sure to fail. Element-wise arithmetic makes ready for an operand that is text
   * or an array, which its type mostly rules out.
   */
  private fails(test: Bound): boolean {
    if (test.kind === 'logical') {
      return test.operator === '||' && test.args.every((part) => this.fails(part));
    }
    const isNegated = this.typingOf(test) === 'not';
    const inner = isNegated ? (test as Call).args[0] : test;
    const typing = this.typingOf(inner);
    if (typing !== 'isLabel' && typing !== 'isArray') return false;
    const operand = this.typeOf((inner as Call).args[0]);
    const [arrays, rest] = this.split(operand);
    if (rest.simple?.includes('unknown')) return false;
    if (isNegated) return isOnly(rest) && !rest.places?.length;
    if (typing === 'isArray') return !arrays;
    this.use(operand, 'number');
    return !rest.simple?.includes('string');
  }

  private branch({ args }: Branch): Type {
    const [test, first, second] = args;
    if (test.kind === 'call' && test.operation === holds && args.length === 3) {
      return this.lookUp(test, first, second);
    }
    if (args.length === 3 && this.fails(test)) return this.typeOf(second);
    const types = args.map((arg) => this.typeOf(arg));
    return union(types.filter((_, at) => at % 2 === 1 || at === args.length - 1));
  }

  private call(node: Call): Type {
    const { operation, args } = node;
    if (operation === theDocument) return this.document;
    if (operation === rowAt) {
      const { path } = this.entry;
      const ends = path.flatMap((key, at) => (key === null ? at + 1 : []));
      const row = this.at(path.slice(0, ends[valueOf<number>(args[0])]));
      return valueOf(args[1]) === 0 ? row : union([row, NULL]);
    }
    if (operation === memberAt) {
      const group = this.at(valueOf<Members>(args[1]).path);
      const member = args.slice(3).reduce((type, key) => this.index(type, key), group);
      return this.read(member, valueOf<Missing[]>(args[2])[0]);
    }
    if (operation === elementAt) {
      return this.read(this.index(this.typeOf(args[0]), args[1]), valueOf(args[2]));
    }
    const types = args.map((arg) => this.typeOf(arg));
    return typeOfCall(node, this.typingOf(node), types, this);
  }

  private index(holder: Type, key: Bound): Type {
    this.use(this.typeOf(key), 'scalar');
    return this.step(holder, key.kind === 'constant' ? valueOf(key) : undefined);
  }

  private fallback({ args }: Logical): Type {
    const types = args.map((arg, at) =>
      arg.kind === 'local' && at < args.length - 1
        ? this.local(arg.local, 'undefined')
        : this.typeOf(arg),
    );
    const last = types.at(-1)!;
    const earlier = types.slice(0, -1).map((type) => excused(present(type)));
    const kind = (['number', 'boolean', 'string'] as const).find((name) => isOnly(last, name));
    if (kind && last.simple?.length) this.use(union(earlier), kind === 'string' ? 'scalar' : kind);
    return union([...earlier, last]);
  }

  /** An argument has to be there, as an input has, unless `??` follows it. */
  private local(local: Local, missing: Missing): Type {
    const type = this.locals.get(local)!;
    if (!this.parameters.includes(local)) return type;
    if (missing === 'error') this.require(type);
    else this.use(type);
    return type;
  }

  private typeOf(node: Bound): Type {
    switch (node.kind) {
      case 'constant':
        return this.typeOfConstant(node.value);
      case 'scope':
      case 'holder':
        return this.scope;
      case 'field':
        return this.field(node);
      case 'slot':
        return this.valueOf(this.program.entries[node.index]);
      case 'call':
        return this.call(node);
      case 'branch':
        return this.branch(node);
      case 'logical':
        if (node.operator === '??') return this.fallback(node);
        return union(node.args.map((arg) => this.typeOf(arg)));
      case 'chain':
        for (const link of node.args) this.carry = this.typeOf(link);
        return this.carry;
      case 'carry':
        return this.carry;
      case 'let':
        node.locals.forEach((local, at) => this.locals.set(local, this.typeOf(node.args[at])));
        return this.typeOf(node.args.at(-1)!);
      case 'each': {
        const [list, first, next] = node.args;
        const item = this.elementOf(this.typeOf(list));
        const start = this.typeOf(first);
        [start, item, NUMBER].forEach((type, at) => this.locals.set(node.locals[at], type));
        const term = this.termOf(next);
        if (term) this.use(this.typeOf(term), 'number');
        return term ? NUMBER : union([start, this.typeOf(next)]);
      }
      case 'local':
        return this.local(node.local, 'error');
    }
  }
}

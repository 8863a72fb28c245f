/**
 * A table's functions as the game calls them, with arguments of any type. Each is bound when it is
 * first asked for, as a hidden entry that no other reads, so it is on no cycle and changes nothing.
 */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { Binder, type BindHooks, FAULTY } from '../bind/binder';
import type { Bound, Local, LocalRead } from '../bind/bound';
import type { FormulaError } from '../syntax/errors';
import { asFault, type Fault } from '../syntax/fault';
import { OwnBinding } from './binding';
import { Entry } from './entry';
import { CallBinder, type Helper } from './function-calls';
import { definedTwice, repeatsParameter } from './functions';
import type { Resolver } from './resolve/resolver';
import { failure } from './run';

export interface Callable {
  /** Its path without the parameters, such as `combat.hit`. */
  readonly name: string;
  /** The locals that the caller supplies. Each has a name. */
  readonly parameters: readonly Local[];
  /** Its tree is the function's body. It is among the program's entries, and in no other list. */
  readonly entry: Entry;
  /** What `get` throws, if the function has a fault that none of the table's own calls meets. */
  readonly fault?: FormulaError;
}

/** An index and a name spell the same key, as in `ranks[2]` and `ranks["2"]`. */
const spelling = (path: Path): string => JSON.stringify(path.map(String)).normalize();

function parameterFor(name: string): LocalRead {
  return { kind: 'local', type: 'unknown', exact: false, local: { lazy: false, name } };
}

/** A use as a number follows `origin` into the entry that was read, and would change its `+`. */
const withoutOrigin = (read: Bound): Bound => (read.origin ? { ...read, origin: undefined } : read);

export class Callables {
  private readonly bound = new Map<Helper, Callable>();
  private readonly byIndex = new Map<number, Callable>();
  private bySpelling: Map<string, Helper> | undefined;
  private listed: readonly Callable[] | undefined;

  /** @param entries The program's, by number. Hidden entries and their junctions are added. */
  constructor(
    private readonly entries: Entry[],
    private readonly resolver: Resolver,
  ) {}

  all(): readonly Callable[] {
    this.listed ??= this.callablesFor(this.resolver.functions.all);
    return this.listed;
  }

  /** Takes a function's path, with its parameters or without. An entry or a group there wins. */
  named(name: string): Callable | undefined {
    const path = typeof name === 'string' ? parsePath(name) : undefined;
    const helper = path && this.helperAt(path);
    if (!helper || this.resolver.uses.keys.at(path)) return undefined;
    return this.bound.get(helper) ?? this.callablesFor([helper])[0];
  }

  /** The function whose hidden entry has a number. */
  at(index: number): Callable | undefined {
    return this.byIndex.get(index);
  }

  private helperAt(path: Path): Helper | undefined {
    if (!this.bySpelling) {
      this.bySpelling = new Map();
      for (const helper of this.resolver.functions.all) {
        this.bySpelling.set(spelling(helper.path), helper);
        this.bySpelling.set(spelling(helper.entry.path), helper);
      }
    }
    return this.bySpelling.get(spelling(path));
  }

  private callablesFor(helpers: readonly Helper[]): Callable[] {
    const fresh = helpers.filter((helper) => !this.bound.has(helper));
    for (const helper of fresh) this.bound.set(helper, this.bind(helper));
    const callables = helpers.map((helper) => this.bound.get(helper)!);
    for (const junction of this.resolver.uses.junctions.entries) this.add(junction);
    for (const callable of callables) {
      this.add(callable.entry);
      this.byIndex.set(callable.entry.index, callable);
    }
    return callables;
  }

  private add(entry: Entry): void {
    const { entries } = this;
    if (entries[entry.index]) return;
    entries[entry.index] = entry;
    entry.opensDocument =
      entry.readsDocument || entry.edges.some(({ to }) => entries[to].opensDocument);
  }

  private bind(helper: Helper): Callable {
    const { uses, functions } = this.resolver;
    const { path, value, place } = helper.entry;
    const index = uses.junctions.numbering.take(helper.entry.name);
    const entry = new Entry({ path, value, place }, index);
    const reads = helper.parameters.map(parameterFor);
    const [fault] = this.bindBody(helper, entry, reads);
    return {
      name: formatPath(helper.path),
      parameters: reads.map(({ local }) => local),
      entry,
      fault: fault && failure({ entries: [entry], texts: functions.texts }, fault, 0),
    };
  }

  /** Gives an entry its tree and what that uses, and gives its faults. */
  private bindBody(helper: Helper, entry: Entry, parameters: readonly LocalRead[]): Fault[] {
    const { resolver } = this;
    const { uses, functions } = resolver;
    const calls = new CallBinder();
    const hooks: BindHooks = {
      read: (field, reader) => withoutOrigin(resolver.read(field, reader)),
      call: functions.callsFrom(() => entry, calls),
    };
    const binder = new Binder(functions.settings, hooks);
    const values = new Map(parameters.map((read) => [read.local.name!, read]));
    binder.names = { values, home: entry.path };
    if (repeatsParameter(helper)) binder.faults.push(definedTwice());

    uses.start(entry);
    let tree = FAULTY;
    try {
      tree = calls.inside(helper, () => binder.entry(helper.body.ast!));
    } catch (thrown) {
      binder.faults.push(asFault(thrown));
    }
    binder.requireSync();
    entry.binding = new OwnBinding(binder.faults.length > 0 ? FAULTY : tree, uses.take(binder));
    return binder.sureFaults();
  }
}

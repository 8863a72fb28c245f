/** Compiles a list of definitions to a program that can be run, or reports every fault in it. */
import { formatPath } from '../analysis/paths';
import type { FieldType } from '../analysis/schema';
import { generates } from '../backends/source/generate';
import type { Settings } from '../bind/dialect';
import type { Span } from '../syntax/ast';
import type { Fault } from '../syntax/fault';
import { arrange } from './arrange';
import { bindEntries } from './bind-entries';
import { type Callable, Callables } from './callables';
import { checkEntry, cycleFault, refusal, type Report } from './checks';
import type { DefinitionList } from './definitions';
import { Entry } from './entry';
import type { CallBinder } from './function-calls';
import { type Excerpt, type FunctionText, textAt } from './function-texts';
import { TableFunctions } from './functions';
import { Junctions } from './junctions';
import { Numbering } from './numbering';
import { Resolver } from './resolve/resolver';
import { Uses } from './resolve/uses';
import { entriesIn, failure, type Task } from './run';
import { schedule } from './schedule';
import type { KeyTree } from './tree';

export class Program {
  readonly recordKey: string | undefined;
  readonly texts: readonly FunctionText[];
  /** Its entries by number, without the hidden ones that its functions add later. */
  readonly compiled: readonly Entry[];
  private readonly callables: Callables;
  private ordered: readonly number[] | undefined;

  /**
   * @param entries By number, junctions too. In a table made by `with` there may be gaps.
   * @param defined The entries in the order of their definitions.
   * @param units The outermost tasks, in an order that works.
   * @param fresh Those of them that are not shared with an earlier program.
   */
  constructor(
    readonly entries: readonly Entry[],
    readonly defined: readonly Entry[],
    readonly units: readonly Task[],
    readonly keys: KeyTree,
    readonly resolver: () => Resolver,
    readonly list: DefinitionList,
    readonly settings: Settings,
    fresh = units,
  ) {
    this.recordKey = settings.dialect.recordKey;
    this.compiled = entries.slice();
    const own = resolver();
    this.texts = own.functions.texts;
    this.callables = new Callables(entries as Entry[], own);
    fresh.forEach((task) => {
      if (typeof task === 'number') this.place(entries[task], undefined);
      else for (const index of entriesIn(task)) this.place(entries[index], task);
    });
  }

  /** The numbers of the entries that are no junctions, each after those it uses. */
  get order(): readonly number[] {
    if (this.ordered) return this.ordered;
    const order: number[] = [];
    this.units.forEach((task) => {
      if (typeof task !== 'number') entriesIn(task).forEach((index) => order.push(index));
      else if (!this.entries[task].isJunction) order.push(task);
    });
    this.ordered = order;
    return order;
  }

  private place(entry: Entry, loop: Entry['loop']): void {
    entry.isSealed = true;
    if (entry.isData) return;
    entry.loop = loop;
    entry.opensDocument =
      entry.inArray ||
      entry.readsDocument ||
      entry.targets.some((to) => this.entries[to].opensDocument);
  }

  /** The table's functions. Asking for one adds its hidden entry to `entries`. */
  get functions(): readonly Callable[] {
    return this.callables.all();
  }

  /** The function that `get` means by a name, unless an entry or a group has that name. */
  functionNamed(name: string): Callable | undefined {
    return this.callables.named(name);
  }

  /** The function whose hidden entry has a number. */
  functionAt(index: number): Callable | undefined {
    return this.callables.at(index);
  }

  /** Where a span from an entry's tree is written: in its formula, or in a function's. */
  textAt(entry: Entry, span: Span): Excerpt {
    return textAt(this.texts, entry, span);
  }
}

/** @param earlier The program that this one is a change to. */
export function compileProgram(list: DefinitionList, given: Settings, earlier?: Program): Program {
  const functions = new TableFunctions(list, given, earlier?.texts);
  const { settings } = functions;
  const { dialect } = settings;
  const numbering = earlier ? Numbering.after(earlier.entries) : new Numbering();
  const defined = functions.entries.map(
    (definition) => new Entry(definition, numbering.take(earlier && formatPath(definition.path))),
  );
  const faults = new Map<Entry, Fault[]>();
  const report: Report = (entry, fault) => {
    if (!faults.has(entry)) faults.set(entry, []);
    faults.get(entry)!.push(fault);
  };

  const keys = arrange(defined, dialect.notation.caseBlind, report);
  defined.forEach((entry) => checkEntry(entry, dialect, report));
  const junctions = new Junctions(keys, numbering);
  const declared = dialect.recordKey
    ? undefined
    : ((settings.schema as FieldType | undefined) ?? list.declared);
  const resolver = resolverFor(keys, junctions, declared, functions, list);
  bindEntries(defined, list, resolver(), settings, report);

  const all = defined.concat(junctions.entries);
  const entries = new Array<Entry>(all.length);
  all.forEach((entry) => (entries[entry.index] = entry));
  const units = schedule(all, (cycle) => report(cycle[0], cycleFault(cycle)));
  const errors = [...list.errors, ...functions.errors];
  if (faults.size > 0 || errors.length > 0) {
    const located = defined.flatMap((entry) =>
      (faults.get(entry) ?? []).map((fault) =>
        failure({ entries, texts: functions.texts }, fault, entry.index),
      ),
    );
    throw refusal([...errors, ...located], list.file);
  }
  // A host that forbids the chosen back end is a fault of loading, though code is made only when it
  // is needed.
  generates(settings, []);
  return new Program(entries, defined, units, keys, resolver, list, settings);
}

export const resolverFor =
  (
    keys: KeyTree,
    junctions: Junctions,
    declared: FieldType | undefined,
    functions: TableFunctions,
    { readRoot }: DefinitionList,
    calls?: CallBinder,
  ) =>
  (): Resolver =>
    new Resolver(new Uses(keys, junctions, readRoot, functions.texts), declared, functions, calls);

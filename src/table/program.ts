/** Compiles a list of definitions to a program that can be run, or reports every fault in it. */
import { formatPath } from '../analysis/paths';
import type { FieldType } from '../analysis/schema';
import type { Settings } from '../bind/dialect';
import { generates } from '../backends/source/generate';
import { thaw } from '../library/internal';
import { CompileError, type FormulaError } from '../syntax/errors';
import { Fault } from '../syntax/fault';
import { bindEntries, type Report } from './bind-entries';
import type { DefinitionList } from './definitions';
import { Entry } from './entry';
import { Junctions } from './junctions';
import { Numbering } from './numbering';
import { Resolver } from './resolve';
import { entriesIn, failure, type Runnable, type Step, type Task } from './run';
import { schedule } from './schedule';
import { stepFor } from './steps';
import { KeyTree } from './tree';
import { Walker } from './walker';

export class Program implements Runnable {
  readonly order: number[] = [];
  readonly steps: (Step | undefined)[];
  readonly present: Runnable['present'];
  readonly recordKey: string | undefined;
  readonly walker: Walker = new Walker(this);
  /** The nodes in the trees that its entries have been joined into. */
  fusedNodes = 0;

  /**
   * @param entries By number, junctions too. In a table made by `with` there may be gaps.
   * @param defined The entries in the order of their definitions.
   * @param units The outermost tasks, in an order that works.
   */
  constructor(
    readonly entries: readonly Entry[],
    readonly defined: readonly Entry[],
    readonly units: readonly Task[],
    readonly keys: KeyTree,
    readonly resolver: () => Resolver,
    readonly list: DefinitionList,
    readonly settings: Settings,
  ) {
    this.steps = new Array<Step | undefined>(entries.length).fill(undefined);
    this.present = (settings.dialect.present?.body ?? thaw) as Runnable['present'];
    this.recordKey = settings.dialect.recordKey;
    for (const task of units) {
      if (typeof task === 'number') this.place(entries[task], undefined);
      else for (const index of entriesIn(task)) this.place(entries[index], task);
    }
  }

  private place(entry: Entry, loop: Entry['loop']): void {
    entry.loop = loop;
    entry.opensDocument =
      entry.inArray ||
      entry.readsDocument ||
      entry.edges.some(({ to }) => this.entries[to].opensDocument);
    if (!entry.isJunction) this.order.push(entry.index);
  }

  prepare(index: number): Step {
    return (this.steps[index] = stepFor(this.entries[index], this));
  }
}

const compileFault = (code: string, message: string): Fault =>
  new Fault(code, message, undefined, CompileError);

/** Whether a key with `[*]` defines what a key with an index does. */
const covering = ({ path }: Entry, keys: KeyTree): boolean =>
  path.some((key) => typeof key === 'number') &&
  keys.at(path.map((key) => (typeof key === 'number' ? null : key))) !== undefined;

/** Files each entry under its key. Only a constant array can have entries under it, for its elements. */
function arrange(entries: readonly Entry[], caseBlind: boolean, report: Report): KeyTree {
  const keys = new KeyTree(caseBlind);
  const nodes = entries.map((entry) =>
    entry.path.reduce((node: KeyTree, key) => node.grow(key), keys),
  );
  for (const [position, entry] of entries.entries()) {
    const node = nodes[position];
    const twin = node.entry ?? (entry.path.length > 2 && covering(entry, keys));
    if (twin) {
      report(
        entry,
        compileFault(
          'DUPLICATE_ENTRY',
          `This name is defined twice${twin !== true && twin.place ? `; the first is at ${twin.place}` : ''}. Rename or remove one.`,
        ),
      );
    } else if (
      node.children &&
      !(Array.isArray(entry.value) && node.children.size === 1 && node.child(null))
    ) {
      const [inner] = node.touchedBy([]);
      report(
        entry,
        compileFault(
          'DUPLICATE_ENTRY',
          `This name is both an entry and a group${inner ? `, which holds "${inner.name}"` : ''}. Rename one.`,
        ),
      );
    } else {
      node.entry = entry;
    }
  }
  return keys;
}

const MOST_SHOWN = 100;

function describeCycle(cycle: readonly Entry[]): string {
  const names = cycle.map(({ name }) => name);
  const shown =
    names.length > MOST_SHOWN
      ? [...names.slice(0, 20), `… ${names.length - 22} more …`, ...names.slice(-2)]
      : names;
  const { path } = cycle[0];
  const hint = ', or write /name for a field at the root';
  return `Circular dependency: ${shown.join(' -> ')}. Break the cycle${cycle.length === 2 && path.length > 1 ? hint : ''}.`;
}

function refusal(errors: readonly FormulaError[], file: string | undefined): FormulaError {
  const more =
    errors.length > MOST_SHOWN
      ? [`… and ${errors.length - MOST_SHOWN} more; see the error's "errors".`]
      : [];
  const heading = `${file ?? 'The table'} has ${errors.length} fault${errors.length === 1 ? '' : 's'}:`;
  return new CompileError(
    [heading, ...errors.slice(0, MOST_SHOWN).map(({ message }) => message), ...more].join('\n\n'),
    { code: 'INVALID_TABLE', errors },
  );
}

/** @param earlier The program that this one is a change to. */
export function compileProgram(
  list: DefinitionList,
  settings: Settings,
  earlier?: Program,
): Program {
  const { dialect } = settings;
  const numbering = new Numbering(earlier?.entries);
  const defined = list.definitions.map(
    (definition) => new Entry(definition, numbering.take(earlier && formatPath(definition.path))),
  );
  const faults = new Map<Entry, Fault[]>();
  const report: Report = (entry, fault) =>
    faults.get(entry)?.push(fault) ?? faults.set(entry, [fault]);

  const keys = arrange(defined, dialect.notation.caseBlind, report);
  for (const entry of defined) {
    if (entry.value === undefined) {
      report(
        entry,
        compileFault('INVALID_ENTRY', 'This entry is undefined. Give it a formula or a constant.'),
      );
    }
    if (dialect.recordKey && entry.path.length > 1) {
      report(
        entry,
        compileFault(
          'INVALID_PATH',
          `In the ${dialect.name} dialect an entry is a field of the record. Give it a plain name.`,
        ),
      );
    }
  }
  const junctions = new Junctions(keys, numbering);
  const declared = dialect.recordKey
    ? undefined
    : ((settings.schema as FieldType | undefined) ?? list.declared);
  const resolver = resolverFor(keys, junctions, declared);
  bindEntries(defined, keys, resolver(), settings, report);

  const all = defined.concat(junctions.entries);
  const entries: Entry[] = [];
  for (const entry of all) entries[entry.index] = entry;
  const units = schedule(all, (cycle) =>
    report(cycle[0], compileFault('CYCLE', describeCycle(cycle))),
  );
  if (faults.size > 0 || list.errors.length > 0) {
    const located = defined.flatMap((entry) =>
      (faults.get(entry) ?? []).map((fault) => failure({ entries }, fault, entry.index)),
    );
    throw refusal([...list.errors, ...located], list.file);
  }
  // A host that forbids the chosen back end is a fault of loading, though code is made only when it is needed.
  generates(settings, []);
  return new Program(entries, defined, units, keys, resolver, list, settings);
}

const resolverFor =
  (keys: KeyTree, junctions: Junctions, declared: FieldType | undefined) => (): Resolver =>
    new Resolver(keys, junctions, declared);

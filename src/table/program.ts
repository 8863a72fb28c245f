/** Compiles a list of definitions to a program that can be run, or reports every fault in it. */
import type { FieldType } from '../analysis/schema';
import type { Bound } from '../compile/bound';
import type { Closure } from '../compile/closures/pools';
import { Tiers } from '../compile/closures/tiers';
import type { Settings } from '../compile/settings';
import { generates, Generator } from '../compile/source/generate';
import { thaw } from '../library/internal';
import { CompileError, type FormulaError } from '../syntax/errors';
import { Fault } from '../syntax/fault';
import { bindEntries, type Report } from './bind-entries';
import type { DefinitionList } from './definitions';
import { Entry, NONE } from './entry';
import { entriesIn, failure, type Runnable, type Task } from './run';
import { schedule } from './schedule';
import { KeyTree } from './tree';

export interface Program extends Runnable {
  readonly entries: readonly Entry[];
  readonly keys: KeyTree;
  /** For each entry, the unit that computes it. */
  readonly unitOf: Int32Array;
  readonly settings: Settings;
  readonly list: DefinitionList;
}

const compileFault = (code: string, message: string): Fault => new Fault(code, message, undefined, CompileError);

/** Whether a key with `[*]` defines what a key with an index does. */
const covering = ({ path }: Entry, keys: KeyTree): boolean => path.some((key) => typeof key === 'number') && keys.at(path.map((key) => (typeof key === 'number' ? null : key))) !== undefined;

/** Files each entry under its key. Only a constant array can have entries under it, for its elements. */
function arrange(entries: readonly Entry[], caseBlind: boolean, report: Report): KeyTree {
  const keys = new KeyTree(caseBlind);
  const nodes = entries.map((entry) => entry.path.reduce((node: KeyTree, key) => node.grow(key), keys));
  for (const entry of entries) {
    const node = nodes[entry.index];
    const twin = node.entry ?? (entry.path.length > 2 && covering(entry, keys));
    if (twin) {
      report(entry, compileFault('DUPLICATE_ENTRY', `This name is defined twice${twin !== true && twin.place ? `; the first is at ${twin.place}` : ''}. Rename or remove one.`));
    } else if (node.children && !(Array.isArray(entry.value) && node.children.size === 1 && node.child(null))) {
      const [inner] = node.touchedBy([]);
      report(entry, compileFault('DUPLICATE_ENTRY', `This name is both an entry and a group${inner ? `, which holds "${inner.name}"` : ''}. Rename one.`));
    } else {
      node.entry = entry;
    }
  }
  return keys;
}

const MOST_SHOWN = 100;

function describeCycle(cycle: readonly Entry[]): string {
  const names = cycle.map(({ name }) => name);
  const shown = names.length > MOST_SHOWN ? [...names.slice(0, 20), `… ${names.length - 22} more …`, ...names.slice(-2)] : names;
  const { path } = cycle[0];
  const hint = `, or write /name for a field at the root${path.includes(null) ? ', or #length for the size of the array' : ''}`;
  return `Circular dependency: ${shown.join(' -> ')}. Break the cycle${cycle.length === 2 && path.length > 1 ? hint : ''}.`;
}

function refusal(errors: readonly FormulaError[], file: string | undefined): FormulaError {
  const more = errors.length > MOST_SHOWN ? [`… and ${errors.length - MOST_SHOWN} more; see the error's "errors".`] : [];
  const heading = `${file ?? 'The table'} has ${errors.length} fault${errors.length === 1 ? '' : 's'}:`;
  return new CompileError([heading, ...errors.slice(0, MOST_SHOWN).map(({ message }) => message), ...more].join('\n\n'), { code: 'INVALID_TABLE', errors });
}

function needsOf(task: Task, unit: number, { entries, unitOf }: Program): readonly number[] {
  const needed: number[] = [];
  for (const index of entriesIn(task)) for (const { to, folded } of entries[index].edges) if (!folded && unitOf[to] !== unit) needed.push(unitOf[to]);
  return needed.length === 0 ? NONE : needed.length === 1 ? [needed[0]] : [...new Set(needed)];
}

function compiled(tree: Bound, settings: Settings): { run: Closure } {
  if (tree.kind === 'constant' || !generates(settings, [tree])) return new Tiers(tree);
  const generator = new Generator();
  return { run: generator.finish('s', () => `return ${generator.emitter.expression(tree)};`) };
}

export function compileProgram(list: DefinitionList, settings: Settings): Program {
  const { dialect } = settings;
  const entries = list.definitions.map((definition, index) => new Entry(definition, index));
  const faults: [Entry, Fault][] = [];
  const report: Report = (entry, fault) => faults.push([entry, fault]);
  const keys = arrange(entries, dialect.notation.caseBlind, report);
  for (const entry of entries) {
    if (entry.value === undefined) report(entry, compileFault('INVALID_ENTRY', 'This entry is undefined. Give it a formula or a constant.'));
    if (dialect.recordKey && entry.path.length > 1) report(entry, compileFault('INVALID_PATH', `In the ${dialect.name} dialect an entry is a field of the record. Give it a plain name.`));
  }
  bindEntries(entries, keys, dialect.recordKey ? undefined : ((settings.schema as FieldType | undefined) ?? list.declared), settings, report);
  const units = schedule(entries, (cycle) => report(cycle[0], compileFault('CYCLE', describeCycle(cycle))));

  const unitOf = new Int32Array(entries.length);
  let needs: Runnable['needs'] | undefined;
  const present = (dialect.present?.body ?? thaw) as Runnable['present'];
  const program: Program = {
    entries, keys, units, unitOf, present, recordKey: dialect.recordKey, settings, list,
    get needs() {
      return (needs ??= units.map((task, unit) => needsOf(task, unit, program)));
    },
  };
  if (faults.length > 0 || list.errors.length > 0) {
    const located = faults.sort(([a], [b]) => a.index - b.index).map(([entry, fault]) => failure(program, fault, entry.index));
    throw refusal([...list.errors, ...located], list.file);
  }

  units.forEach((task, unit) => {
    if (typeof task === 'number') unitOf[task] = unit;
    else for (const index of entriesIn(task)) unitOf[index] = unit;
  });
  for (const entry of entries) entry.compiled = compiled(entry.tree!, settings);
  return program;
}

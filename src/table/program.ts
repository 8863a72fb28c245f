/** Compiles a list of definitions to a program that can be run, or reports every fault in it. */
import type { FieldType } from '../analysis/schema';
import { Binder, FAULTY } from '../compile/bind';
import { type Bound, constant } from '../compile/bound';
import type { Closure } from '../compile/closures/pools';
import { Tiers } from '../compile/closures/tiers';
import type { Settings } from '../compile/settings';
import { generates, Generator } from '../compile/source/generate';
import { thaw } from '../library/internal';
import type { Node } from '../syntax/ast';
import { CompileError, type FormulaError } from '../syntax/errors';
import { asFault, Fault } from '../syntax/fault';
import { parseRecovering } from '../syntax/parse';
import type { DefinitionList } from './definitions';
import { Entry, NONE } from './entry';
import { Resolver } from './resolve';
import { entriesIn, failure, type Runnable } from './run';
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

type Report = (entry: Entry, fault: Fault) => void;

const compileFault = (code: string, message: string): Fault => new Fault(code, message, undefined, CompileError);

/** Files each entry under its key. Only a constant array can have entries under it, for its elements. */
function arrange(entries: readonly Entry[], caseBlind: boolean, report: Report): KeyTree {
  const keys = new KeyTree(caseBlind);
  const nodes = entries.map((entry) => entry.path.reduce((node: KeyTree, key) => node.grow(key), keys));
  for (const entry of entries) {
    const node = nodes[entry.index];
    if (node.entry) {
      report(entry, compileFault('DUPLICATE_ENTRY', `This name is defined twice${node.entry.place ? `; the first is at ${node.entry.place}` : ''}. Rename or remove one.`));
    } else if (node.children && !(Array.isArray(entry.value) && node.children.size === 1 && node.child(null))) {
      const [inner] = node.touchedBy([]);
      report(entry, compileFault('DUPLICATE_ENTRY', `This name is both an entry and a group${inner ? `, which holds "${inner.name}"` : ''}. Rename one.`));
    } else {
      node.entry = entry;
    }
  }
  return keys;
}

interface Job {
  readonly entry: Entry;
  readonly ast: Node | undefined;
  readonly syntaxFaults: readonly Fault[];
}

/**
 * Binds every formula after those it reads, so that their types and constants are known. A formula
 * that turns out to read unbound ones waits on a stack and is bound again, which costs less than
 * keeping every syntax tree for a separate pass.
 */
function bindAll(entries: readonly Entry[], keys: KeyTree, declared: FieldType | undefined, settings: Settings, report: Report): void {
  const started = new Uint8Array(entries.length);
  const start = (entry: Entry): Job => {
    const syntaxFaults: Fault[] = [];
    started[entry.index] = 1;
    try {
      return { entry, ast: entry.isFormula ? parseRecovering(entry.source, settings.language.syntax, settings.limits, syntaxFaults) : undefined, syntaxFaults };
    } catch (thrown) {
      return { entry, ast: undefined, syntaxFaults: [...syntaxFaults, asFault(thrown)] };
    }
  };
  const stack: (Entry | Job)[] = [];
  for (const next of entries) {
    for (let item: Entry | Job | undefined = next; item; item = stack.pop()) {
      if (item instanceof Entry && started[item.index]) continue;
      const job: Job = item instanceof Entry ? start(item) : item;
      const { entry, ast } = job;
      const resolver = new Resolver(entry, keys, declared);
      const binder = new Binder(settings, resolver, [...job.syntaxFaults]);
      const tree = ast ? binder.entry(ast) : entry.isFormula ? FAULTY : (settings.dialect.constant ?? constant)(entry.value);
      const waitingFor = resolver.unbound.filter(({ index }) => !started[index]);
      if (waitingFor.length > 0) {
        stack.push(job, ...waitingFor);
        continue;
      }
      binder.requireSync();
      for (const fault of binder.sureFaults()) report(entry, fault);
      entry.tree = binder.faults.length > 0 ? FAULTY : tree;
      // Copies are exactly as long as they need to be, which counts in a table of 100,000.
      if (resolver.edges.length > 0) entry.edges = resolver.edges.slice();
      if (resolver.reads.length > 0) entry.reads = resolver.reads.slice();
      entry.impure = binder.impure;
      entry.readsDocument = resolver.readsDocument;
    }
  }
}

const MOST_SHOWN = 100;

function describeCycle(cycle: readonly Entry[]): string {
  const names = cycle.map(({ name }) => name);
  const shown = names.length > MOST_SHOWN ? [...names.slice(0, 20), `… ${names.length - 22} more …`, ...names.slice(-2)] : names;
  return `Circular dependency: ${shown.join(' -> ')}. Break the cycle, or write /name for a field at the root.`;
}

function refusal(errors: readonly FormulaError[], file: string | undefined): FormulaError {
  const more = errors.length > MOST_SHOWN ? [`… and ${errors.length - MOST_SHOWN} more; see the error's "errors".`] : [];
  const heading = `${file ?? 'The table'} has ${errors.length} fault${errors.length === 1 ? '' : 's'}:`;
  return new CompileError([heading, ...errors.slice(0, MOST_SHOWN).map(({ message }) => message), ...more].join('\n\n'), { code: 'INVALID_TABLE', errors });
}

function generated(tree: Bound): { run: Closure } {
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
  bindAll(entries, keys, dialect.recordKey ? undefined : ((settings.schema as FieldType | undefined) ?? list.declared), settings, report);
  const units = schedule(entries, (cycle) => report(cycle[0], compileFault('CYCLE', describeCycle(cycle))));

  const unitOf = new Int32Array(entries.length);
  const needs: (readonly number[])[] = [];
  const present = (dialect.present?.body ?? thaw) as Runnable['present'];
  const program: Program = { entries, keys, units, needs, unitOf, present, recordKey: dialect.recordKey, settings, list };
  if (faults.length > 0 || list.errors.length > 0) {
    const located = faults.sort(([a], [b]) => a.index - b.index).map(([entry, fault]) => failure(program, fault, entry.index));
    throw refusal([...list.errors, ...located], list.file);
  }

  units.forEach((task, unit) => {
    const members = entriesIn(task);
    const needed: number[] = [];
    for (const index of members) unitOf[index] = unit;
    for (const index of members) for (const { to, folded } of entries[index].edges) if (!folded && unitOf[to] !== unit) needed.push(unitOf[to]);
    needs.push(needed.length === 0 ? NONE : needed.length === 1 ? [needed[0]] : [...new Set(needed)]);
  });
  const generate = generates(settings);
  for (const entry of entries) entry.compiled = generate && entry.tree!.kind !== 'constant' ? generated(entry.tree!) : new Tiers(entry.tree!);
  return program;
}

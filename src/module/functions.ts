/** Chooses the functions that a module has, and lowers them. */
import { formatPath, type Path } from '../analysis/paths';
import { eachNode } from '../bind/bound';
import {
  callerOf,
  evaluatorOf,
  type General,
  getterOf,
  type TableProgram,
  writerOf,
} from '../lower';
import { isFixed } from '../lower/facts';
import type { Func } from '../program/nodes';
import type { Entry } from '../table/entry';
import { needsOf } from '../table/needs';
import type { KeyTree } from '../table/tree';
import type { Grid, Layout } from './layout';

/** Each direct function repeats the entries that it needs, so a module has only so many nodes for them. */
const MOST_DIRECT_NODES = 30_000;
/** The rows and the cells of a sheet get direct functions only if it has so few formulas. */
const MOST_FORMULA_CELLS = 24;

export interface ModuleFunctions {
  /** For each entry that is computed. */
  readonly general: ReadonlyMap<Entry, General>;
  /** By the name that `get` takes. */
  readonly getters: ReadonlyMap<string, Func>;
  readonly evaluate: Func | undefined;
  readonly evaluateInto: Func | undefined;
}

/** Every formula, and the junctions that they read. */
export function generalFunctions(program: TableProgram): Map<Entry, General> {
  const { entries } = program.model.table;
  const general = new Map<Entry, General>();
  const surveyed = new Set<Func>();
  const wanted = new Set(entries.filter((entry) => !entry.isJunction && !isFixed(entry)));
  for (const entry of wanted) {
    const made = program.general(entry);
    general.set(entry, made);
    if (surveyed.has(made.func)) continue;
    surveyed.add(made.func);
    const read = [...needsOf(entry).sure];
    eachNode(entry.tree!, (node) => void (node.kind === 'slot' && read.push(node.index)));
    for (const index of read) if (entries[index].isJunction) wanted.add(entries[index]);
  }
  return general;
}

function isLarge({ columns }: Grid): boolean {
  const formulas = columns.flatMap(({ cells }) => cells.filter((cell) => cell && !isFixed(cell)));
  return formulas.length === 0 || formulas.length > MOST_FORMULA_CELLS;
}

/** The groups and the entries that a game may well ask for, from the likeliest. */
function wantedPaths({ model }: TableProgram, layout: Layout): Path[] {
  const { keys, entries } = model.table;
  const skipped = new Set(layout.grids.filter(isLarge).map(({ name }) => keys.child(name)));
  const used = new Set<number>();
  for (const entry of entries) for (const to of entry.targets) used.add(to);
  const groups: Path[] = [];
  const singles: Entry[] = [];

  /** Says whether anything under a node is computed. */
  function visit(node: KeyTree, path: Path): boolean {
    if (skipped.has(node)) return false;
    const computes = node.entry !== undefined && !isFixed(node.entry);
    if (node.entry && (computes || path.length === 1)) singles.push(node.entry);
    const inner = [...(node.children ?? [])].map(([key, child]) => visit(child, [...path, key]));
    if (inner.includes(true) && path.length > 0) groups.push(path);
    return computes || inner.includes(true);
  }

  visit(keys, []);
  groups.sort((a, b) => a.length - b.length);
  singles.sort((a, b) => Number(used.has(a.index)) - Number(used.has(b.index)));
  return [...groups, ...singles.map(({ path }) => path)];
}

export function moduleFunctions(program: TableProgram, layout: Layout): ModuleFunctions {
  const { table } = program.model;
  const getters = new Map<string, Func>();
  const hasRoom = (): boolean => program.directNodes < MOST_DIRECT_NODES;
  const add = (name: string, func: Func | undefined): unknown => func && getters.set(name, func);
  for (const callable of table.functions) {
    const isNamed = table.functionNamed(callable.name) === callable && !callable.fault;
    if (isNamed && hasRoom()) add(callable.name, program.direct(callerOf(callable)));
  }
  for (const path of wantedPaths(program, layout)) {
    if (hasRoom()) add(formatPath(path), program.direct(getterOf(table, path)));
  }
  return {
    getters,
    evaluate: program.direct(evaluatorOf(table)),
    evaluateInto: program.direct(writerOf(table)),
    general: generalFunctions(program),
  };
}

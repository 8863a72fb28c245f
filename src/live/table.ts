import { formatPath, parsePath, type Path } from '../analysis/paths';
import type { ColumnTarget } from '../backends/columns/operands';
import type { Settings } from '../bind/dialect';
import type { ColumnFormula, Columns } from '../compile/columns';
import { describe, type Formula } from '../compile/formula';
import { peek, type RandomSource } from '../library/random';
import { callerOf, evaluatorOf, getterOf, writerOf } from '../lower';
import { evaluateIntoSlowly, evaluateSlowly } from '../run/routines';
import type { Getter } from '../run/running';
import { EvaluationError, FormulaError } from '../syntax/errors';
import { locate } from '../syntax/locate';
import { changeProgram } from '../table/change';
import { type DefinitionList, listDefinitions, type TableDefinitions } from '../table/definitions';
import { type Entry, fixedPart, type InputRead } from '../table/entry';
import { Instance, type TableInstance } from '../run/instance';
import { unknownEntry } from '../table/names';
import { compileProgram, type Program } from '../table/program';
import { Reach } from '../run/reach';
import { carryOver } from '../table/unchanged';
import { isColumnar, tableColumns } from './columns';
import { Compiled } from './compiled';
import { inheritCode } from './portable';
import { isCostly } from '../lower/costly';

/** Named formulas and constants that use each other, compiled. */
export interface Table {
  /** Every entry's name, each after those it uses. */
  readonly order: readonly string[];
  /** The paths that the table reads and does not define. */
  readonly inputs: readonly string[];
  /** A copy of the inputs with every entry filled in at its path. */
  evaluate(inputs?: object): Record<string, unknown>;
  /**
   * Writes the entries alone into `out`, reusing the groups and arrays that it has, and gives
   * `out`.
   */
  evaluateInto<Out extends object>(
    inputs: object | undefined,
    out: Out,
  ): Out & Record<string, unknown>;
  /** One entry or group as a compiled function, which computes only what it needs. */
  get<Result = unknown>(name: string): Formula<Result>;
  /** The entries and inputs that an entry uses directly. */
  uses(name: string): { readonly entries: readonly string[]; readonly inputs: readonly string[] };
  /** Keeps the values for one set of inputs, and recomputes only what a change reaches. */
  instance(inputs?: object): TableInstance;
  /** Runs a function with sample rolls, as for a tooltip. The random sequence does not move. */
  peek<Result>(compute: () => Result): Result;
  /** The engine's source of randomness. */
  readonly random: RandomSource;
  /**
   * A new table with some entries changed or added; `undefined` removes one. This table stays as it
   * is.
   */
  with(changes: TableDefinitions): Table;
  /** One entry as a function over columns. */
  columns(name: string): ColumnFormula;
  /** Every numeric entry over columns. Those named in `out` are written there. */
  columns(
    columns: Columns,
    out?: Readonly<Record<string, ColumnTarget>>,
  ): Record<string, Float64Array>;
}

const compiledTables = new WeakMap<Table, Compiled>();

/** @internal */
export const compiledOf = (table: Table): Compiled => compiledTables.get(table)!;

/** @internal What the command needs in order to write a table out. */
export const programOf = (table: Table): Program => compiledOf(table).table;

/** An input is named by its path up to any computed index. */
function inputsOf(reads: readonly InputRead[]): string[] {
  const listed = reads.filter((read) => read.listed);
  return [...new Set(listed.map(({ pattern }) => formatPath(fixedPart(pattern))))];
}

function literalOf({ value }: Entry): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : 'null';
}

/** A function from `get`. That of one entry can serve a later table in which nothing that it uses has changed. */
interface Given {
  readonly formula: Formula;
  readonly index?: number;
}

type Targets = Readonly<Record<string, ColumnTarget>>;

interface Earlier {
  readonly program: Program;
  readonly getters: ReadonlyMap<string, Given>;
}

/** Takes over the warmed code of what is unchanged, and gives the functions from `get` that hold. */
function inherit({ program: before, getters }: Earlier, program: Program): Map<string, Given> {
  const same = carryOver(before, program);
  inheritCode(before, program, same);
  const holds = (index: number): boolean =>
    same.has(index) && !program.keys.at(program.entries[index].path)!.children;
  return new Map([...getters].filter(([, { index }]) => index !== undefined && holds(index)));
}

/**
 * @param define Gives the definitions, or the changes to an earlier table.
 * @param current Gives the engine's settings as they are by then, for `with`.
 */
export function buildTable(
  define: () => DefinitionList,
  current: () => Settings,
  earlier?: Earlier,
): Table {
  try {
    const program = earlier
      ? changeProgram(earlier.program, define(), current())
      : compileProgram(define(), current());
    return tableOf(program, earlier ? inherit(earlier, program) : new Map(), current);
  } catch (thrown) {
    throw thrown instanceof FormulaError ? thrown : locate(thrown, '');
  }
}

function tableOf(program: Program, getters: Map<string, Given>, current: () => Settings): Table {
  const { entries, keys, settings } = program;
  const compiled = new Compiled(program);
  const { running } = compiled;
  const columnFormulas = new Map<string, ColumnFormula>();
  let order: readonly string[] | undefined;
  let inputs: readonly string[] | undefined;
  let evaluate: Getter | undefined;
  let evaluateInto: Getter | undefined;
  let reach: Reach | undefined;
  let allColumns: { names: string[]; run: ReturnType<typeof tableColumns> } | undefined;

  const find = (name: string): { path: Path; entry: Entry | undefined; touched: Entry[] } => {
    const path = typeof name === 'string' ? parsePath(name) : undefined;
    const touched = path ? [...keys.touchedBy(path)] : [];
    if (!path || touched.length === 0) throw unknownEntry(name, table.order);
    return { path, entry: keys.at(path)?.entry, touched };
  };
  const described = <Callable extends object>(
    callable: Callable,
    entry: Entry | undefined,
    name: string,
  ): Callable & Formula =>
    describe(
      callable,
      entry ? literalOf(entry) : name,
      entry?.inArray ? 'array' : (entry?.outline!.type ?? 'unknown'),
      settings,
    ) as Callable & Formula;

  function columnFormulaFor(name: string): ColumnFormula {
    const { entry } = find(name);
    if (!entry) throw unknownEntry(name, table.order);
    const run = tableColumns(program, [entry]);
    return described(
      (values: Columns, target?: ColumnTarget) => run(values, [target])[0],
      entry,
      name,
    ) as ColumnFormula;
  }

  function runAllColumns(given: Columns, out: Targets): Record<string, ColumnTarget> {
    if (!allColumns) {
      const wanted = program.order
        .map((index) => entries[index])
        .filter((entry) => isColumnar(entry, program));
      allColumns = { names: wanted.map(({ name }) => name), run: tableColumns(program, wanted) };
    }
    const { names, run } = allColumns;
    const stranger = Object.keys(out).find((name) => !names.includes(name));
    if (stranger !== undefined) {
      throw new EvaluationError(
        `"out" names "${stranger}", which is not a numeric entry. Key it by entry.`,
        { code: 'UNKNOWN_ENTRY' },
      );
    }
    const targets = run(
      given,
      names.map((name) => (Object.hasOwn(out, name) ? out[name] : undefined)),
    );
    return Object.fromEntries(names.map((name, index) => [name, targets[index]]));
  }

  function columns(name: string): ColumnFormula;
  function columns(given: Columns, out?: Targets): Record<string, Float64Array>;
  function columns(given: string | Columns, out: Targets = {}): unknown {
    if (typeof given !== 'string') return runAllColumns(given, out);
    if (!columnFormulas.has(given)) columnFormulas.set(given, columnFormulaFor(given));
    return columnFormulas.get(given);
  }

  function getterFor(name: string): Given {
    const callable = program.functionNamed(name);
    if (callable?.fault) throw callable.fault;
    const walk = running.walkerOf(name);
    if (callable) {
      const call = compiled.getter(() => callerOf(callable), walk);
      return { formula: described(call, callable.entry, name) };
    }
    const path = parsePath(name)!;
    const node = keys.at(path);
    const entry = node?.entry;
    const get = compiled.getter(() => getterOf(program, path), walk);
    const isOneValue = entry && !entry.inArray && !node.children;
    return { formula: described(get, entry, name), index: isOneValue ? entry.index : undefined };
  }

  const usedBy = ({ edges }: Entry): Entry[] =>
    edges.flatMap(({ to }) => (entries[to].isJunction ? usedBy(entries[to]) : entries[to]));

  const table: Table = {
    get order() {
      order ??= Object.freeze(program.order.map((index) => entries[index].name));
      return order;
    },
    get inputs() {
      inputs ??= Object.freeze(inputsOf(program.defined.flatMap(({ reads }) => reads)));
      return inputs;
    },
    evaluate(given) {
      evaluate ??= compiled.getter(
        () => evaluatorOf(program),
        (scope) => evaluateSlowly(running, scope),
      );
      return evaluate(given) as Record<string, unknown>;
    },
    evaluateInto(given, out) {
      evaluateInto ??= compiled.getter(
        () => writerOf(program),
        (scope, target) => evaluateIntoSlowly(running, scope, target),
      );
      return evaluateInto(given, out) as never;
    },
    get<Result>(name: string) {
      if (!getters.has(name)) getters.set(name, getterFor(name));
      return getters.get(name)!.formula as Formula<Result>;
    },
    uses(name) {
      const { entry, touched } = find(name);
      const used = entry ? usedBy(entry) : touched;
      return {
        entries: [...new Set(used.map((other) => other.name))],
        inputs: inputsOf(entry?.reads ?? []),
      };
    },
    instance(given) {
      const { defined, units } = program;
      reach ??= new Reach(Object.assign(compiled, { defined, units }), {
        inputs: table.inputs,
        logger: settings.logger,
        caseBlind: settings.dialect.notation.caseBlind,
        contextKeys: settings.dialect.contextKeys,
        isCostly: (index) => isCostly(entries[index]),
        get: table.get,
      });
      return new Instance(reach, given);
    },
    peek,
    random: settings.random,
    with(changes) {
      return buildTable(() => listDefinitions(changes), current, { program, getters });
    },
    columns,
  };
  compiledTables.set(table, compiled);
  return table;
}

import { parsePath } from '../analysis/paths';
import { spellingOf } from '../files/references';
import { FormulaError } from '../syntax/errors';
import { offer } from '../syntax/suggest';
import { programOf } from '../live/table';
import { loadOperands } from './operands';
import { brief, plot } from './plot';
import type { Session } from './session';
import { UsageError } from './usage';
import { assign, namesEntry, parseAssignments, show, toJson, withOverrides } from './values';

const NUMBER = '(-?\\d+(?:\\.\\d+)?)';
const RANGE = new RegExp(`^([^=]+)=${NUMBER}\\.\\.${NUMBER}(?::${NUMBER})?$`);
const MOST_POINTS = 100_000;

interface Row {
  readonly x: number;
  readonly values: readonly unknown[];
}

/** Without a step, whole ends go by 1, unless they are too close for that to draw a curve. */
function pointsOf(from: number, to: number, given: number | undefined): number[] {
  const span = Math.abs(to - from);
  const byOnes = span === 0 || (Number.isInteger(span) && span > 1);
  const step = Math.abs(given ?? (byOnes ? 1 : span / 20));
  const count = Math.floor(span / step + 1e-9) + 1;
  if (!(count <= MOST_POINTS)) {
    throw new UsageError(
      `A sweep takes at most ${MOST_POINTS} points. Give a larger step, as in ${from}..${to}:${span / 100 || 1}.`,
    );
  }
  return Array.from({ length: count }, (_, index) =>
    Number((from + Math.sign(to - from) * step * index).toPrecision(14)),
  );
}

/** A column for the input and for each entry, and the curves below them. */
function drawSweep([input, ...names]: readonly string[], rows: readonly Row[]): string {
  const cellOf = (value: unknown): string =>
    typeof value === 'number' ? brief(value) : show(value);
  const lines = [
    [input, ...names],
    ...rows.map(({ x, values }) => [String(x), ...values.map(cellOf)]),
  ];
  const widths = lines[0].map((_, column) =>
    lines.reduce((widest, line) => Math.max(widest, line[column].length), 0),
  );
  const columns = lines
    .map((line) => line.map((cell, column) => cell.padStart(widths[column])).join('  '))
    .join('\n');
  const heightOf = (value: unknown): number =>
    typeof value === 'number' || typeof value === 'boolean' ? Number(value) : NaN;
  const curves = plot(
    names.map((name, index) => ({
      name,
      points: rows.map(({ x, values }) => [x, heightOf(values[index])]),
    })),
  );
  return curves ? `${columns}\n\n${curves}` : columns;
}

const USAGE =
  'sweep takes a table, entries and one range, as in: formulith sweep balance.csv maxHp level=1..60';

export async function sweepCommand(words: readonly string[], session: Session): Promise<void> {
  const { flags, dialect, print } = session;
  const ranges = words.slice(1).filter((word) => RANGE.test(word));
  const [, input = '', from, to, step] = RANGE.exec(ranges[0] ?? '') ?? [];
  const path = parsePath(input);
  if (ranges.length !== 1 || !path) throw new UsageError(USAGE);
  const operands = words.filter((word) => word !== ranges[0]);
  const { table: loaded, rest } = await loadOperands(operands, session);
  const isName = (word: string): boolean => !word.includes('=') || loaded.order.includes(word);
  const names = [...new Set(rest.filter(isName))];
  if (names.length === 0) throw new UsageError(USAGE);
  const fixed = rest.filter((word) => !isName(word));
  const table = withOverrides(loaded, fixed);
  const scope = parseAssignments(fixed, dialect.fromText);
  const isConstant = namesEntry(table, input);
  const formulas = names.map((name) => table.get(name));
  const spell = (key: unknown): string => spellingOf(key, programOf(table));
  // An input may be read inside a group or an array, or as part of a larger value.
  const mayRead = (known: string): boolean =>
    parsePath(known)!.some((key) => path.some((own) => spell(own) === spell(key)));
  if (!isConstant && !table.inputs.some(mayRead)) {
    throw new UsageError(`The table does not read "${input}".${offer(input, table.inputs)}`);
  }
  const points = pointsOf(Number(from), Number(to), step === undefined ? undefined : Number(step));
  const rows = points.map((x): Row => {
    assign(scope, path, x);
    try {
      const changed = isConstant ? table.with({ [input]: x }) : undefined;
      const current = changed ? names.map((name) => changed.get(name)) : formulas;
      return { x, values: current.map((formula) => formula(scope)) };
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      throw new FormulaError(error.message, { code: error.code, place: `At ${input}=${x}` });
    }
  });
  if (flags.json) {
    const records = rows.map(({ x, values }) => ({
      [input]: x,
      ...Object.fromEntries(names.map((name, index) => [name, values[index]])),
    }));
    print(toJson(records, 2));
  } else {
    print(drawSweep([input, ...names], rows));
  }
}

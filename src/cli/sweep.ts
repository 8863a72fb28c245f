import { parsePath } from '../analysis/paths';
import { spellingOf } from '../files/references';
import { FormulaError } from '../syntax/errors';
import { offer } from '../syntax/suggest';
import { programOf } from '../table/table';
import { brief, plot } from './plot';
import type { Session } from './session';
import { UsageError } from './usage';
import { assign, parseAssignments, show, toJson, withOverrides } from './values';

const NUMBER = '(-?\\d+(?:\\.\\d+)?)';
const RANGE = new RegExp(`^([^=]+)=${NUMBER}\\.\\.${NUMBER}(?::${NUMBER})?$`);
const MOST_POINTS = 100_000;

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

/** Two columns under their headings, and the curve below them. */
function drawSweep(
  headings: readonly string[],
  rows: readonly (readonly [x: number, y: unknown])[],
): string {
  const lines = [
    headings,
    ...rows.map(([x, y]) => [String(x), typeof y === 'number' ? brief(y) : show(y)]),
  ];
  const [first, second] = [0, 1].map((column) =>
    lines.reduce((widest, line) => Math.max(widest, line[column].length), 0),
  );
  const columns = lines.map(([x, y]) => `${x.padStart(first)}  ${y.padStart(second)}`).join('\n');
  const curve = plot(
    rows.map(([x, y]) => [x, typeof y === 'number' || typeof y === 'boolean' ? Number(y) : NaN]),
  );
  return curve ? `${columns}\n\n${curve}` : columns;
}

export async function sweepCommand(
  [file, name, ...words]: readonly string[],
  { flags, dialect, load, print }: Session,
): Promise<void> {
  const ranges = words.filter((word) => RANGE.test(word));
  const [, input = '', from, to, step] = RANGE.exec(ranges[0] ?? '') ?? [];
  const path = parsePath(input);
  if (ranges.length !== 1 || !path) {
    throw new UsageError(
      'sweep takes a table, an entry and one range, as in: formulith sweep balance.csv maxHp level=1..60',
    );
  }
  const fixed = words.filter((word) => word !== ranges[0]);
  const table = withOverrides(await load(file), fixed);
  const scope = parseAssignments(fixed, dialect.fromText);
  const isConstant = table.order.includes(input);
  const compute = table.get(name);
  const spell = (key: unknown): string => spellingOf(key, programOf(table));
  // An input may be read inside a group or an array, or as part of a larger value.
  const mayRead = (known: string): boolean =>
    parsePath(known)!.some((key) => path.some((own) => spell(own) === spell(key)));
  if (!isConstant && !table.inputs.some(mayRead)) {
    throw new UsageError(`The table does not read "${input}".${offer(input, table.inputs)}`);
  }
  const points = pointsOf(Number(from), Number(to), step === undefined ? undefined : Number(step));
  const rows = points.map((x) => {
    assign(scope, path, x);
    try {
      const formula = isConstant ? table.with({ [input]: x }).get(name) : compute;
      return [x, formula(scope)] as const;
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      throw new FormulaError(error.message, { code: error.code, place: `At ${input}=${x}` });
    }
  });
  if (flags.json) {
    const records = rows.map(([x, y]) => ({ [input]: x, [name]: y }));
    print(toJson(records, 2));
  } else {
    print(drawSweep([input, name], rows));
  }
}

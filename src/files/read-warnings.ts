/** The reads that miss a cell: it is blank, or its name is slightly off. */
import { formatPath, type Path } from '../analysis/paths';
import type { Entry, Pattern } from '../table/entry';
import type { Program } from '../table/program';
import type { KeyTree } from '../table/tree';
import { type Blank, blanksAt } from './blank-cells';
import { allowsForBlank } from './guards';
import { cellPlace } from './problems';
import { pathOf } from './sheet';
import { type SheetWarning, warning } from './sheet-warning';

/** The names of a sheet and of its columns. */
export interface Outline {
  readonly file: string;
  readonly group: string | undefined;
  readonly title: string;
  readonly columns: readonly { name: string; title: string; index: number }[];
}

/** What is the same in `baseDamage`, `base_damage` and `Base Damage (hp)`. */
const lettersOf = (name: string): string =>
  name.toLowerCase().replace(/(?<=.)\(.*\)$|[^\p{L}\p{N}]/gu, '');

/** Whether one slip turns a name into another: a letter more, less or changed, or two swapped. */
function isOneSlip(one: string, other: string): boolean {
  if (Math.min(one.length, other.length) < 5 || one[0] !== other[0]) return false;
  if (one.replace(/\d+/g, '') === other.replace(/\d+/g, '')) return false;
  const at = [...one].findIndex((letter, index) => letter !== other[index]);
  const from = at < 0 ? one.length : at;
  const [a, b] = [one.slice(from), other.slice(from)];
  const isSwap = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || isSwap;
}

const isNear = (input: string, title: string): boolean =>
  lettersOf(input) === lettersOf(title) || isOneSlip(lettersOf(input), lettersOf(title));

/** Whether every use of a name in a formula has a default. */
function hasDefault(formula: string, name: string): boolean {
  const parts = formula.split(/([\p{L}\p{N}_]+)/u);
  return (
    parts.includes(name) &&
    parts.every((part, at) => part !== name || /^\s*\?\?/.test(parts[at + 1]))
  );
}

/** An entry's formula, with those of the functions that it calls. */
const textOf = (reader: Entry, program: Program): string =>
  program.resolver().functions.formulasOf(reader).join('\n');

function cellOf(place = ''): { file: string; row: number } {
  const [, file = place, row] = /^(.*), row (\d+), column [A-Z]+$/s.exec(place) ?? [];
  return { file, row: Number(row) };
}

/** A path that a formula reads, and the sheets around it. */
interface Read {
  readonly reader: Entry;
  readonly pattern: Pattern;
  readonly keys: KeyTree;
  readonly program: Program;
  /** Those that each pattern so far may pick. */
  readonly blanks: Map<string, readonly Blank[]>;
  readonly outlines: ReadonlyMap<string, Outline>;
}

function blankCell(cell: string, { name }: Entry, path: Path): SheetWarning {
  const written = formatPath(path);
  const input = path.length > 1 ? written : path[0];
  const reason = `This cell is blank, so "${name}" reads the input "${input}". Fill the cell, or write ${written} ?? 0.`;
  return warning('BLANK_CELL', cell, reason);
}

/** `bonus`, in a row whose own cell is blank. */
function blankInRow({ reader, pattern, program, outlines }: Read): SheetWarning | undefined {
  const { file, row } = cellOf(reader.place);
  const input = String(pattern[0]);
  const blank = outlines.get(file)?.columns.find(({ name }) => name === input);
  if (!blank) return undefined;
  const text = textOf(reader, program);
  if (hasDefault(text, input) || text.includes(`/${input}`)) return undefined;
  return blankCell(cellPlace(file, row, blank.index), reader, [input]);
}

/** `guns.long.bonus`, where that cell is blank. */
function blankInSheet({
  reader,
  pattern,
  keys,
  program,
  outlines,
}: Read): SheetWarning | undefined {
  const path = pattern.slice(0, 3).map(String);
  const [neighbour] = keys.at(path.slice(0, 2))?.touchedBy([]) ?? [];
  const { file, row } = cellOf(neighbour?.place);
  const blank = outlines.get(file)?.columns.find(({ name }) => name === path[2]);
  if (!blank || keys.at(path) || hasDefault(textOf(reader, program), blank.name)) return undefined;
  return blankCell(cellPlace(file, row, blank.index), reader, path);
}

/** `guns[fitted].bonus` or `chart[attack][defence]`, where the keys may pick a blank cell. */
function blanksPicked({ reader, pattern, program, outlines, blanks }: Read): SheetWarning[] {
  const [name, ...picking] = pattern;
  const outline = [...outlines.values()].find(({ group }) => group === name);
  const sheet = program.keys.child(name!);
  if (!outline || !sheet?.children || picking[0] === null) return [];
  if (!picking.slice(0, 2).includes(undefined)) return [];
  const spelling = JSON.stringify(pattern);
  if (!blanks.has(spelling)) {
    const headers = outline.columns.map((column) => pathOf(column.name).map(String));
    blanks.set(spelling, blanksAt(sheet, headers, picking));
  }
  const picked = blanks.get(spelling)!;
  if (picked.length === 0 || allowsForBlank(reader, pattern, program)) return [];
  const reason = `This cell is blank, so "${reader.name}" fails when a key picks it. Fill the cell, or give a default with ??.`;
  return picked.flatMap(({ row, header }) => {
    const [neighbour] = row.touchedBy([]);
    const column = outline.columns.find((each) => each.name === header);
    if (!column) return [];
    const place = cellPlace(outline.file, cellOf(neighbour.place).row, column.index);
    return warning('BLANK_CELL', place, reason);
  });
}

/** `config.gravity`, for the entry `gravity` of the list `config`. */
function listByName({ reader, pattern, keys, outlines }: Read): SheetWarning | undefined {
  const [input, member] = pattern;
  if (typeof member !== 'string') return undefined;
  const list = outlines.get(cellOf(keys.child(member)?.entry?.place).file);
  if (!list || lettersOf(list.title) !== lettersOf(String(input))) return undefined;
  const reason = `"${input}" is an input, since the entries of the list "${list.title}" are at the root. To read that one, write ${formatPath([member])}.`;
  return warning('NEAR_HEADER', reader.place ?? '', reason, reader.name);
}

function nearHeader({ reader, pattern, outlines }: Read): SheetWarning | undefined {
  const input = String(pattern[0]);
  const columns = outlines.get(cellOf(reader.place).file)?.columns ?? [];
  if (columns.some(({ name }) => name === input)) return undefined;
  const column = columns.find(({ title }) => isNear(input, title));
  // `levels[level]` is as it should be, so a sheet's name has to match letter for letter.
  const sheet = [...outlines.values()].find(
    ({ group, title }) => group && group !== input && lettersOf(title) === lettersOf(input),
  );
  if (!column && !sheet) return undefined;
  const meant = column ? `header "${column.title}"` : `sheet "${sheet!.title}"`;
  const written = formatPath([column?.name ?? sheet!.group!]);
  const reason = `"${input}" is an input, though it nearly matches the ${meant}. To read that, write ${written} or rename it.`;
  return warning('NEAR_HEADER', reader.place ?? '', reason, reader.name);
}

/** One warning for each blank cell, and one for each input of a sheet. */
export function readWarnings(program: Program, all: readonly Outline[]): SheetWarning[] {
  const { defined, keys } = program;
  const blanks = new Map<string, readonly Blank[]>();
  const outlines = new Map(all.map((outline) => [outline.file, outline]));
  const found = new Map<string, SheetWarning | undefined>();
  for (const reader of defined) {
    for (const { pattern, listed } of reader.reads) {
      const read = { reader, pattern, keys, program, outlines, blanks };
      const named = listed && (blankInRow(read) ?? blankInSheet(read));
      for (const blank of named ? [named] : blanksPicked(read)) {
        if (!found.has(blank.place)) found.set(blank.place, blank);
      }
      if (!listed) continue;
      const input = `${cellOf(reader.place).file}\0${pattern[0]}`;
      if (!found.has(input)) found.set(input, nearHeader(read));
      found.set(input, found.get(input) ?? listByName(read));
    }
  }
  return [...found.values()].filter((each) => each !== undefined);
}

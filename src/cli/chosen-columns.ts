/** What `run --columns` asks for: the paths to write, and a function that computes only those. */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { plainHeader } from '../files/grid';
import { withKeysAsText } from '../files/numbered-rows';
import { offer } from '../syntax/suggest';
import { readPath } from '../table/document';
import type { Entry } from '../table/entry';
import { compiledOf, programOf, type Table } from '../live/table';
import type { Batch } from './records';
import { UsageError } from './usage';
import type { Fields } from './values';

export interface Column {
  readonly header: string;
  /** Where its value is in the result. */
  readonly path: Path;
  /** The cell of a CSV row that it passes on as written. */
  readonly cell?: number;
}

export interface Choice {
  readonly columns: readonly Column[];
  readonly evaluate: (fields: Fields) => Fields;
}

/** A comma in brackets is part of a name, as in `["Cost, gold"]`. */
const NAME = /(?:\[[^\]]*\]|[^,])+/g;

export const headerOf = (path: Path): string => formatPath(path).replace(/^\["([^"\\]*)"\]$/, '$1');

/** @param batch The first rows, which show what fields there are. */
export function chooseColumns(lists: readonly string[], table: Table, batch: Batch): Choice {
  const program = programOf(table);
  const { records, style } = batch;
  const headers = style?.headers ?? [];
  const touchedBy = (path: Path): Entry[] => [...program.keys.touchedBy(path)];

  function columnsFor(name: string): Column[] {
    const path = withKeysAsText(table, parsePath(name) ?? [name]);
    const touched = touchedBy(path).sort((one, other) => one.index - other.index);
    const isGroup = touched.every((entry) => entry.path.length > path.length && !entry.inArray);
    if (touched.length > 0) {
      if (!isGroup) return [{ header: headerOf(parsePath(name) ?? path), path }];
      return touched.map((entry) => ({ header: headerOf(entry.path), path: entry.path }));
    }
    const cell = headers.includes(name)
      ? headers.indexOf(name)
      : headers.findIndex((header) => plainHeader(header) === plainHeader(name));
    if (cell >= 0) return [{ header: headers[cell], path: style!.paths[cell], cell }];
    const isGiven = records.some(({ fields }) => readPath(fields, path) !== undefined);
    const hasNoRows = !style && records.length === 0;
    if (isGiven || hasNoRows || table.inputs.includes(name)) return [{ header: name, path }];
    const known = [...table.order, ...headers, ...Object.keys(records[0]?.fields ?? {})];
    throw new UsageError(
      `--columns names "${name}", which is no entry and no field of the rows.${offer(name, known)}`,
    );
  }

  const names = lists.flatMap((list) => list.match(NAME) ?? []).map((name) => name.trim());
  if (names.length === 0) throw new UsageError('--columns needs names, as in: name,maxHp');
  const byHeader = new Map(names.flatMap(columnsFor).map((column) => [column.header, column]));
  const columns = [...byHeader.values()];
  const needed = new Set(columns.flatMap(({ path }) => touchedBy(path)));
  const inOrder = program.order.filter((index) => needed.has(program.entries[index]));
  const { running } = compiledOf(table);
  return { columns, evaluate: running.guarded(running.walkTo([], inOrder)) as Choice['evaluate'] };
}

/** What the readers of rows for `run` take and give, whatever the format. */
import type { Path } from '../analysis/paths';
import type { DecimalMark } from '../files/numbers';
import type { Fields } from './values';

export interface InputRecord {
  /** The file and the row, for when it fails. */
  readonly place: () => string;
  readonly fields: Fields;
  /** A CSV row as it was written. */
  readonly cells?: readonly string[];
  /** The error to give if a result is NaN, where the table reads a cell that holds text. */
  readonly suspect?: () => unknown;
}

export interface CsvStyle {
  readonly headers: readonly string[];
  readonly delimiter: string;
  readonly decimal: DecimalMark;
}

export interface Batch {
  readonly format: 'csv' | 'json' | 'jsonl';
  readonly records: readonly InputRecord[];
  readonly style?: CsvStyle;
}

export interface InputOptions {
  readonly encoding?: string;
  readonly decimal?: DecimalMark;
  /** The paths that the table reads. Headers are matched to them whatever their case. */
  readonly inputs: readonly string[];
  /** Whether a schema says that a field is text, however much it looks like a number. */
  readonly isText: (path: Path) => boolean;
  readonly onBytes: (count: number) => void;
}

export type Reader = (text: string, last: boolean) => Batch;

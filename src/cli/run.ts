import { stat } from 'node:fs/promises';
import type { Path } from '../analysis/paths';
import type { DecimalMark } from '../files/numbers';
import { isPlain, mapPlain } from '../library/internal';
import { FormulaError } from '../syntax/errors';
import { readPath } from '../table/document';
import { programOf, type Table } from '../table/table';
import { type Write, writeTo, writeWhole } from './output';
import { type Batch, readBatches } from './records';
import type { Session } from './session';
import { UsageError } from './usage';
import { type Fields, parseAssignments, withDates, withOverrides } from './values';
import { csvWriter, jsonLinesWriter, jsonWriter, type RowWriter } from './writers';

/** The format is that of the output's name, or else JSON if asked for, or else that of the input. */
function writerFor({ format, style }: Batch, table: Table, { flags }: Session): RowWriter {
  const extension =
    /\.(csv|tsv|json|jsonl|ndjson)$/i.exec(flags.output ?? '')?.[1].toLowerCase() ??
    (flags.json && format === 'csv' ? 'json' : format);
  if (extension === 'json') return jsonWriter();
  if (extension !== 'csv' && extension !== 'tsv') return jsonLinesWriter();
  // Constants are the same in every row; a constant text is a formula of one string.
  const computed = programOf(table).defined.filter(
    ({ isFormula, source }) => isFormula && !/^"(?:[^"\\]|\\.)*"$/.test(source),
  );
  return csvWriter(
    computed.map(({ path }) => path),
    style,
    extension === 'tsv' ? '\t' : (style?.delimiter ?? ','),
  );
}

/** A line on a terminal that says how far the run is. */
function progressMeter(
  { stderr }: Session,
  size: number | undefined,
): { update(rows: number, bytes: number): void; clear(): void } {
  let shownAt = 0;
  return {
    update(rows, bytes) {
      if (!stderr.isTTY || Date.now() - shownAt < 100) return;
      shownAt = Date.now();
      stderr.write(
        `\r\x1b[K${rows.toLocaleString('en-US')} rows${size ? ` (${Math.floor((100 * bytes) / size)}%)` : ''}`,
      );
    },
    clear: () => void (shownAt && stderr.write('\r\x1b[K')),
  };
}

const deepDates = (value: unknown): unknown =>
  isPlain(value) ? mapPlain(value, deepDates) : withDates(value);

/** A row's own fields win over those from the command line. */
function overlay(defaults: unknown, fields: unknown): unknown {
  if (!isPlain(defaults) || !isPlain(fields) || Array.isArray(fields)) {
    return fields === undefined ? defaults : fields;
  }
  return {
    ...fields,
    ...Object.fromEntries(
      Object.entries(defaults).map(([key, value]) => [key, overlay(value, fields[key])]),
    ),
  };
}

export async function runCommand(
  [file, ...assignments]: readonly string[],
  session: Session,
): Promise<void> {
  const {
    flags: { input, output, encoding, decimal, dialect, schema },
    stdin,
    stdout,
  } = session;
  if (file === undefined || input === undefined) {
    throw new UsageError(
      'run needs a table and its rows, as in: formulith run balance.csv --input entities.csv',
    );
  }
  if (/\.xlsx?$/i.test(output ?? '')) {
    throw new UsageError(
      'run writes CSV, TSV, JSON or JSON Lines. Name the output .csv, which a spreadsheet opens.',
    );
  }
  const table = withOverrides(await session.load(file), assignments);
  const dates = dialect === 'salesforce' && !schema;
  const defaults = assignments.length > 0 ? parseAssignments(assignments, dates) : undefined;
  const meter = progressMeter(session, (await stat(input).catch(() => undefined))?.size);
  const { defined: entries, settings } = programOf(table);
  const isText = (path: Path): boolean =>
    settings.schema !== undefined &&
    settings.dialect
      .fields(settings.schema, path.slice(0, -1) as string[])
      .some(
        ([name, type]) =>
          name.toLowerCase() === String(path.at(-1)).toLowerCase() &&
          /^(?:string|textarea|phone|id|reference|picklist|email|url)$/.test(type),
      );
  const sharesScreen = !output && (stdout as { isTTY?: boolean }).isTTY;

  async function produce(write: Write): Promise<void> {
    let writer: RowWriter | undefined;
    let rows = 0;
    let bytes = 0;
    for await (const batch of readBatches(input!, stdin, {
      encoding,
      decimal: decimal as DecimalMark,
      inputs: table.inputs,
      isText,
      onBytes: (count) => (bytes += count),
    })) {
      if (batch.format === 'csv' && !batch.style) continue;
      writer ??= writerFor(batch, table, session);
      let text = '';
      for (const record of batch.records) {
        const fields = defaults ? overlay(defaults, record.fields) : record.fields;
        let result: Fields;
        try {
          result = table.evaluate((dates ? deepDates(fields) : fields) as Fields);
        } catch (error) {
          throw error instanceof FormulaError
            ? new FormulaError(error.message, {
                code: error.code,
                entry: error.entry,
                place: record.place(),
              })
            : error;
        }
        if (record.suspect && entries.some(({ path }) => Number.isNaN(readPath(result, path)))) {
          throw record.suspect();
        }
        text += writer.row(record, result);
      }
      await write(text);
      rows += batch.records.length;
      if (!sharesScreen) meter.update(rows, bytes);
    }
    if (!writer) {
      throw new FormulaError('There are no rows here, and no header.', {
        code: 'UNREADABLE_FILE',
        place: input,
      });
    }
    await write(writer.end());
  }

  try {
    await (output ? writeWhole(output, produce) : produce(writeTo(stdout)));
  } finally {
    meter.clear();
  }
}

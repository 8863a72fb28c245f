import { stat } from 'node:fs/promises';
import type { Path } from '../analysis/paths';
import type { DecimalMark } from '../files/numbers';
import { TextCells } from '../files/text-cells';
import { isPlain, mapPlain } from '../library/internal';
import { type Write, writeTo, writeWhole } from '../project/output';
import { protectSources, sourcesOf } from '../project/sources';
import { FormulaError } from '../syntax/errors';
import { programOf, type Table } from '../live/table';
import { type Choice, chooseColumns } from './chosen-columns';
import { readBatches } from './input';
import { loadOperands } from './operands';
import { progressLine } from './progress';
import type { Session } from './session';
import { UsageError } from './usage';
import { type Fields, parseAssignments, withOverrides } from './values';
import { type RowWriter, writerFor } from './writers';

function progressText(rows: number, bytes: number, size: number | undefined): string {
  const share = size ? ` (${Math.floor((100 * bytes) / size)}%)` : '';
  return `${rows.toLocaleString('en-US')} rows${share}`;
}

/** Makes a conversion reach every value inside arrays and plain objects. */
function deeply(convert: (value: unknown) => unknown): (value: unknown) => unknown {
  const visit = (value: unknown): unknown =>
    isPlain(value) ? mapPlain(value, visit) : convert(value);
  return visit;
}

/** Whether the table's schema says that a field is text. */
function holdsText(table: Table, path: Path, { dialect }: Session): boolean {
  const { settings } = programOf(table);
  if (settings.schema === undefined) return false;
  const wanted = String(path.at(-1)).toLowerCase();
  const fields = settings.dialect.fields(settings.schema, path.slice(0, -1) as string[]);
  return fields.some(([name, type]) => name.toLowerCase() === wanted && dialect.isTextField(type));
}

/** A row's own fields win over those from the command line. */
function overlay(defaults: unknown, fields: unknown): unknown {
  if (!isPlain(defaults) || !isPlain(fields) || Array.isArray(fields)) {
    return fields === undefined ? defaults : fields;
  }
  const merged = Object.entries(defaults).map(([key, value]) => [key, overlay(value, fields[key])]);
  return { ...fields, ...Object.fromEntries(merged) };
}

export async function runCommand(words: readonly string[], session: Session): Promise<void> {
  const { flags, dialect, stdin, stdout } = session;
  const { input, output, encoding, decimal, schema } = flags;
  if (words.length === 0 || input === undefined) {
    throw new UsageError(
      'run needs a table and its rows, as in: formulith run balance.csv --input entities.csv',
    );
  }
  if (/\.xlsx?$/i.test(output ?? '')) {
    throw new UsageError(
      'run writes CSV, TSV, JSON or JSON Lines. Name the output .csv, which a spreadsheet opens.',
    );
  }
  const { table: loaded, files, rest: assignments } = await loadOperands(words, session);
  const table = withOverrides(loaded, assignments);
  // With a schema, the engine reads each field by its type.
  const fromText = schema ? undefined : dialect.fromText;
  const convert = fromText && deeply(fromText);
  const defaults = assignments.length > 0 ? parseAssignments(assignments, fromText) : undefined;
  const inputFile = await stat(input).catch(() => undefined);
  const progress = progressLine(session.stderr);
  const sharesScreen = !output && (stdout as { isTTY?: boolean }).isTTY;

  async function produce(write: Write): Promise<void> {
    let writer: RowWriter | undefined;
    let choice: Choice | undefined;
    let rows = 0;
    let bytes = 0;
    const batches = readBatches(input!, stdin, {
      encoding,
      decimal: decimal as DecimalMark,
      inputs: table.inputs,
      isText: (path) => holdsText(table, path, session),
      textCells: new TextCells(programOf(table)),
      writesFields: /\.(?:jsonl?|ndjson)$/i.test(output ?? '') || Boolean(flags.json),
      onBytes(count) {
        bytes += count;
      },
    });
    for await (const batch of batches) {
      if (batch.format === 'csv' && !batch.style) continue;
      if (flags.columns) choice ??= chooseColumns(flags.columns, table, batch);
      writer ??= writerFor(batch, table, session, choice?.columns);
      const { evaluate } = choice ?? table;
      let text = '';
      for (const record of batch.records) {
        const fields = defaults ? overlay(defaults, record.fields) : record.fields;
        record.decide?.(fields as Fields);
        let result: Fields;
        try {
          result = evaluate((convert ? convert(fields) : fields) as Fields);
        } catch (error) {
          if (!(error instanceof FormulaError)) throw error;
          const { message, code, entry } = error;
          throw new FormulaError(message, { code, entry, place: record.place() });
        }
        text += writer.row(record, result);
      }
      await write(text);
      rows += batch.records.length;
      if (!sharesScreen) progress.show(progressText(rows, bytes, inputFile?.size));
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
    if (output) {
      await protectSources([output], sourcesOf({ input: files, schema }, session.plugins));
    }
    await (output ? writeWhole([{ file: output, produce }]) : produce(writeTo(stdout)));
  } finally {
    progress.clear();
  }
}

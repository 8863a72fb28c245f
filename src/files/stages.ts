/** The stages of loading: files are opened as sheets, assembled into definitions, and compiled. */
import { standardFunctions } from '../dialects/standard/functions';
import type { Engine, FunctionMeta } from '../engine/types';
import { isPlain } from '../library/internal';
import { fx } from '../root/default';
import { FormulaError, invalidOption } from '../syntax/errors';
import { offer } from '../syntax/suggest';
import { refusal } from '../table/checks';
import { programOf, type Table } from '../live/table';
import { Assembly } from './assemble';
import { plainHeader } from './grid';
import { takingNumbers } from './numbered-rows';
import { planOf } from './plan';
import { attempt, isLimit, unreadable } from './problems';
import { settleText, type SheetDefinitions } from './sheet-text';
import { type FileOptions, type Source, SourceReader, type TableFile } from './sources';
import { noteWarnings } from './warnings';

/** The options for compiling are among these too. */
export type OpenOptions = FileOptions & { readonly engine?: unknown };

export interface OpenFiles {
  readonly sources: readonly Source[];
  readonly options: OpenOptions;
  /** What messages call the files together. */
  readonly whole: string;
  /** Whether it is one file, whose only table keeps its entries at the root. */
  readonly alone: boolean;
}

const UNNAMED = 'The table file';

function checked(options: OpenOptions): OpenOptions {
  if (![undefined, '.', ','].includes(options.decimal)) {
    throw invalidOption('The option "decimal" must be "." or ",".');
  }
  if (![undefined, 'list', 'wide'].includes(options.layout)) {
    throw invalidOption('The option "layout" must be "list" or "wide".');
  }
  return { ...options, formulaColumns: [options.formulaColumns ?? []].flat() };
}

function checkSheetIsThere(sources: readonly Source[], asked: string, whole: string): void {
  const names = sources.flatMap(({ sheet }) => sheet ?? []);
  if (names.length === 0 || names.some((name) => name.toLowerCase() === asked.toLowerCase())) {
    return;
  }
  const reason = `There is no sheet "${asked}".${offer(asked, names, false)}`;
  throw unreadable(whole, reason, 'INVALID_OPTION');
}

async function open(
  files: readonly (readonly [string, TableFile])[],
  given: OpenOptions,
  alone: boolean,
): Promise<OpenFiles> {
  const options = checked(given);
  const whole = files.length === 1 ? files[0][0] : 'The table';
  const reader = new SourceReader(whole, options);
  const sources: Source[] = [];
  for (const [name, file] of files) {
    for (const source of await reader.read(name, file)) sources.push(source);
  }
  if (options.sheet !== undefined) checkSheetIsThere(sources, String(options.sheet), whole);
  return { sources, options, whole, alone };
}

export const openFile = (file: TableFile, options: OpenOptions): Promise<OpenFiles> =>
  open([[options.name ?? (file as File)?.name ?? UNNAMED, file]], options, true);

export async function openFiles(
  files: Readonly<Record<string, TableFile>>,
  options: OpenOptions,
): Promise<OpenFiles> {
  if (!isPlain(files) || Array.isArray(files) || Object.keys(files).length === 0) {
    throw invalidOption("Pass the files' contents by their names, as in { 'rules.csv': text }.");
  }
  return open(Object.entries(files), options, false);
}

const engineOf = ({ options }: OpenFiles): Engine<object> =>
  (options.engine ?? fx) as Engine<object>;

const formerlyOf = ({ name, plugin }: FunctionMeta): number | undefined =>
  plugin ? undefined : standardFunctions.find((operation) => operation.name === name)?.formerly;

function checkColumnsAreThere({ parts, list }: Assembly, { options, whole }: OpenFiles): void {
  const titles = parts.flatMap(({ layout }) => layout.header.cells.filter(Boolean).map(String));
  const asked = [options.keyColumn ?? [], options.formulaColumns ?? []].flat();
  const absent = asked.find((name) => !titles.map(plainHeader).includes(plainHeader(name)));
  if (absent === undefined || parts.length === 0 || list.errors.length > 0) return;
  const reason = `There is no column "${absent}".${offer(absent, titles, false)}`;
  throw unreadable(whole, reason, 'INVALID_OPTION');
}

export function assemble(opened: OpenFiles): Assembly {
  const { sources, options, whole, alone } = opened;
  const engine = engineOf(opened);
  const { recordKey, settings } = programOf(engine.compileTable({}, options));
  const plan = planOf(sources, {
    ...options,
    alone,
    hasGroups: !recordKey,
    isNamed: whole !== UNNAMED,
    declared: [settings.schema, settings.constants],
  });
  const errors = plan.parts.filter((part) => part instanceof FormulaError);
  const isOnlyFault = alone && plan.parts.length === 1;
  const fatal = errors.find(
    (error) => isOnlyFault || isLimit(error) || error.code === 'INVALID_OPTION',
  );
  if (fatal) throw fatal;
  const assembly = new Assembly(plan, whole, options.decimal, (name) => {
    const meta = engine.getFunctionMeta(name);
    return meta && [meta.minArgs, meta.maxArgs, formerlyOf(meta)];
  });
  checkColumnsAreThere(assembly, opened);
  return assembly;
}

/**
 * The faults that cells of text would have, were the others mended. Only a table that compiles shows
 * what text is used as, so each faulty entry stands in as a blank.
 */
function textFaults(
  list: SheetDefinitions,
  errors: readonly FormulaError[],
  opened: OpenFiles,
): FormulaError[] {
  const rest = list.blanking(new Set(errors.map(({ entry }) => entry)));
  const table = attempt(() => engineOf(opened).compileTable(rest, opened.options));
  if (table instanceof FormulaError) return [];
  const settled = attempt(() => settleText(table));
  return settled instanceof FormulaError ? [...(settled.errors ?? [])] : [];
}

export function compile(assembly: Assembly, opened: OpenFiles): Table {
  const { list, plan } = assembly;
  const compiled = attempt(() => engineOf(opened).compileTable(list, opened.options));
  if (compiled instanceof FormulaError) {
    const { errors } = compiled;
    const smaller = errors && assembly.without(errors);
    if (smaller) return compile(smaller, opened);
    if (!errors || plan.parts.length === 1 || !list.hasText) throw compiled;
    throw refusal([...errors, ...textFaults(list, errors, opened)], list.file);
  }
  const table = takingNumbers(settleText(compiled));
  noteWarnings(table, assembly);
  return table;
}

import type { CompileOptions } from '../bind/options';
import type { Engine } from '../engine/types';
import type { Table } from '../live/table';
import { assemble, compile, openFile, openFiles } from './stages';
import type { FileOptions, TableFile } from './sources';

export type { FileOptions, TableFile };

type LoadOptions<Options extends object> = NoInfer<Options> & { readonly engine?: Engine<Options> };

/** Reads a JSON, CSV, TSV or xlsx file and compiles it. The format is detected. */
export async function loadTable<Options extends object = CompileOptions>(
  source: TableFile,
  options?: FileOptions & LoadOptions<Options>,
): Promise<Table> {
  const opened = await openFile(source, options ?? {});
  return compile(assemble(opened), opened);
}

/**
 * Reads several files, by their names, as one table. Lists and JSON objects go at its root, and any
 * other sheet is a group that is named after the sheet or the file.
 */
export async function loadTables<Options extends object = CompileOptions>(
  files: Readonly<Record<string, TableFile>>,
  options?: Omit<FileOptions, 'name'> & LoadOptions<Options>,
): Promise<Table> {
  const opened = await openFiles(files, options ?? {});
  return compile(assemble(opened), opened);
}

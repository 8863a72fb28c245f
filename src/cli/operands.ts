/** Tells a command's table files from the names and values that follow them. */
import { statSync } from 'node:fs';
import { parsePath } from '../analysis/paths';
import type { Table } from '../live/table';
import type { Session } from './session';

const TABLE_NAME = /^[^=]+\.(?:csv|tsv|txt|json|xlsx|xlsm|xls)$/i;

function isFile(word: string): boolean {
  try {
    return !statSync(word).isDirectory();
  } catch {
    return false;
  }
}

/** `export.csv` could be a file or an entry. It is the entry if the files before it have one. */
async function namesFile(word: string, before: string[], { load }: Session): Promise<boolean> {
  const isName = parsePath(word) !== undefined;
  if (!TABLE_NAME.test(word)) return !isName && isFile(word);
  if (!isName) return true;
  const table = await load(before).catch(() => undefined);
  return !table?.order.includes(word) && !table?.inputs.includes(word);
}

export async function loadOperands(
  words: readonly string[],
  session: Session,
): Promise<{ table: Table; files: string[]; rest: string[] }> {
  const [first, ...rest] = words;
  const files = [first];
  while (rest.length > 0 && (await namesFile(rest[0], files, session))) files.push(rest.shift()!);
  return { table: await session.load(files), files, rest };
}

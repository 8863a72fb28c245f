/** Lists the names by which `get` gives a table's functions. */
import { formatPath, type Path } from '../../analysis/paths';
import type { Callable } from '../../table/callables';
import type { Program } from '../../table/program';
import { rowDepth, rowKeyIn, type Sheet } from './sheets';

export interface NamedFunction {
  readonly name: string;
  readonly callable: Callable;
}

/** Its path, and its key as it is written. */
function namesFor({ name, entry: { path } }: Callable): string[] {
  const group = formatPath(path.slice(0, -1));
  const key = String(path.at(-1));
  return [name, group ? `${group}.${key}` : key];
}

/** The names by the sheet whose rows have the functions. The others are under `undefined`. */
export function functionNames(
  program: Program,
  sheetAt: (path: Path) => Sheet | undefined,
): Map<Sheet | undefined, NamedFunction[]> {
  const bySheet = new Map<Sheet | undefined, NamedFunction[]>();
  for (const callable of program.functions) {
    if (callable.fault) continue;
    const { path } = callable.entry;
    const around = sheetAt(path);
    const isInRow =
      around && path.length > rowDepth(around) && around.rows.has(rowKeyIn(around, path));
    const sheet = isInRow ? around : undefined;
    for (const name of namesFor(callable)) {
      if (program.functionNamed(name) !== callable) continue;
      if (!bySheet.has(sheet)) bySheet.set(sheet, []);
      bySheet.get(sheet)!.push({ name, callable });
    }
  }
  return bySheet;
}

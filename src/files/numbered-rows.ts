/** Lets a caller write `levels[2].xp`, as a formula does, for the entry `levels["2"].xp`. */
import type { Path } from '../analysis/paths';
import { DefinitionList, listDefinitions } from '../table/definitions';
import { programOf, type Table } from '../live/table';
import { isKeyed } from './sheet-rows';

/** A path with the key of a sheet's row, and the header of a column, as text. */
export function withKeysAsText(table: Table, path: Path): Path {
  if (!isKeyed(programOf(table).list, path[0])) return path;
  return path.map((key, depth) => (typeof key === 'number' && depth <= 2 ? String(key) : key));
}

/** Has `with` change the row that a number names, where it would add a second one. */
export function takingNumbers(table: Table): Table {
  if (!programOf(table).list.readRoot) return table;
  const change = table.with;
  table.with = (changes) => {
    const given = listDefinitions(changes);
    const definitions = given.definitions.map(({ path, value, place }) => ({
      path: withKeysAsText(table, path),
      value,
      place,
    }));
    return takingNumbers(change(Object.assign(new DefinitionList(), given, { definitions })));
  };
  return table;
}

/** A computed key into a sheet that has blank cells. Its error says which cell is blank. */
import { Fault, WRITTEN } from '../../syntax/fault';
import { readKey } from '../../library/fields';
import type { Callee, Operation } from '../../library/operation';
import { toText } from '../../library/values';
import { memberAt, type Members, type Site } from './members';

interface Cells extends Members {
  /** The columns in which a cell that the keys may pick is blank. */
  readonly blanks: readonly string[];
}

/** What to say of keys that found nothing, if they lead to a blank cell. */
function whyBlank({ path, tree, blanks }: Cells, keys: readonly string[]): string | undefined {
  const [sheet, row, ...parts] = [...path, ...keys];
  const column = parts.join('.');
  const hasRow = path.length > 1 || readKey(tree, row) !== undefined;
  if (!hasRow || !blanks.includes(column)) return undefined;
  return `Field ${WRITTEN} is missing: in the sheet "${sheet}", row "${row}" is blank in column "${column}". Fill the cell, or give a default: (${WRITTEN} ?? 0).`;
}

export const cellAt: Operation = {
  name: 'index',
  params: {},
  returns: 'unknown',
  body(scope: object, cells: Cells, site: Site, ...indexes: unknown[]) {
    try {
      return (memberAt.body as Callee['body']).call(this, scope, cells, site, ...indexes);
    } catch (thrown) {
      const isOwn = thrown instanceof Fault && thrown.entry === undefined;
      if (isOwn && thrown.code === 'MISSING_FIELD') {
        const keys = indexes.map((index) => toText(index, this.textLength));
        thrown.message = whyBlank(cells, keys) ?? thrown.message;
      }
      throw thrown;
    }
  },
};

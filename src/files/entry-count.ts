import { isSheetCell } from '../table/cell';
import type { Definition, DefinitionList } from '../table/definitions';
import { checkCount, COSTLY_ENTRIES, isWithin } from './limits';
import type { Part } from './plan';
import { countEntries } from './sheet';

function isConstantCell(definition: Definition): boolean {
  if (!isSheetCell(definition)) return false;
  return definition.isText || typeof definition.content !== 'string';
}

/** Holds the entries of all the files to the limits. */
export class EntryCount {
  private all = 0;
  private costly = 0;

  /** @param whole What messages call the files together. */
  constructor(private readonly whole: string) {}

  /** Refuses a sheet with too many cells before any definition is made. */
  expect({ layout, group }: Part): void {
    const what = group === undefined ? COSTLY_ENTRIES : 'entries';
    const before = group === undefined ? this.costly : this.all;
    if (isWithin(what, before + layout.body.length * layout.columns.length)) return;
    checkCount(this.whole, what, before + countEntries(layout));
  }

  add({ definitions }: DefinitionList): void {
    this.all += definitions.length;
    for (const definition of definitions) {
      if (!isConstantCell(definition)) this.costly++;
    }
    checkCount(this.whole, COSTLY_ENTRIES, this.costly);
    checkCount(this.whole, 'entries', this.all);
  }
}

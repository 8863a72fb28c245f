/** The columns in which rows pick a cell by their own constants, as `guns[gun].damage` does. */
import type { Members } from '../../library/markers';
import type { KeyTree } from '../tree';

export interface LookUp {
  /**
   * For a template to find the cell with. That stands for the whole column, so one with formulas
   * has none: they might lead back to the template.
   */
  members?: Members;
}

export class LookUps {
  private readonly byPath = new Map<string, [sheet: string, column: string, LookUp]>();

  constructor(readonly keys: KeyTree) {}

  of(sheet: string, column: string): LookUp {
    const path = JSON.stringify([sheet, column]);
    if (!this.byPath.has(path)) this.byPath.set(path, [sheet, column, {}]);
    return this.byPath.get(path)![2];
  }

  /** Fills them in, once every cell is bound. */
  finish(): void {
    for (const [sheet, column, lookUp] of this.byPath.values()) {
      lookUp.members = this.membersOf(sheet, column);
    }
  }

  private membersOf(sheet: string, column: string): Members | undefined {
    for (const row of this.keys.child(sheet)!.children!.values()) {
      const cell = row.entryAt(column);
      if (cell && !cell.isConstant) return undefined;
    }
    return { path: [sheet], named: [false, true] };
  }
}

/** Files the cells of a sheet's column by all that their types can depend on. */
import type { Template } from '../table/template';
import type { Inferred } from './trees';
import type { Type } from './type';

/** The cells that have one template, and the same types in the entries that they read. */
export class AlikeCells {
  /** What they all give and ask for. It is null if each has to be inferred by itself. */
  shared: Inferred | null | undefined = undefined;
  private next: Map<Template | Type, AlikeCells> | undefined = undefined;

  /** Those among them that also have this template, or this type in the next entry read. */
  having(key: Template | Type): AlikeCells {
    this.next ??= new Map();
    let cells = this.next.get(key);
    if (!cells) {
      cells = new AlikeCells();
      this.next.set(key, cells);
    }
    return cells;
  }
}

/**
 * Runs a table on types in place of values. With a place for its scope, that finds what the inputs
 * have to be. With their type for its scope, it finds what each entry is.
 */
import type { Local } from '../bind/bound';
import type { Callable } from '../table/callables';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import { entriesIn } from '../table/run';
import type { Template } from '../table/template';
import { AlikeCells } from './columns';
import { demandKey, isShared } from './demands';
import { Interner } from './interner';
import { type Inferred, TreeTyper } from './trees';
import { NEVER, type Type, union } from './type';

/** Entries that read their neighbours in an array see each other's types a round later. */
const ROUNDS = 3;

/** The scope, while it is still being found out what the inputs have to be. */
export const THE_INPUTS: Type = { places: [{ path: [], excused: 0 }] };

/** Whether an entry is data, which has a type and asks for nothing. */
export const isConstant = (entry: Entry): boolean =>
  !entry.inArray && entry.outline!.kind === 'constant';

/** The numbers of some entries, and of all that they may need when they run. */
function reachedFrom({ entries }: Program, starts: readonly number[]): Set<number> {
  const reached = new Set(starts);
  for (const index of reached) {
    for (const { to, folded } of entries[index].edges) if (!folded) reached.add(to);
  }
  return reached;
}

const askedIn = ({ demands }: Inferred): Set<unknown> =>
  new Set(demands.map((asked) => (isShared(asked) ? asked : demandKey(asked))));

export class Inference extends TreeTyper {
  /** By entry. A constant has none. */
  readonly inferred: (Inferred | undefined)[];
  private readonly interner = new Interner();
  private readonly cells = new AlikeCells();

  /** @param starts The entries to infer, with all that they use. The default is every entry. */
  constructor(program: Program, scope: Type, starts?: readonly number[]) {
    super(program, scope);
    const { entries, units } = program;
    const reached = starts && reachedFrom(program, starts);
    const infer = (index: number): void => {
      if (!reached || reached.has(index)) this.infer(entries[index]);
    };
    this.inferred = new Array<Inferred | undefined>(entries.length).fill(undefined);
    for (const task of units) {
      if (typeof task === 'number') infer(task);
      else for (let round = 0; round < ROUNDS; round++) entriesIn(task).forEach(infer);
    }
  }

  /** Types a function's body, for some types of its arguments and of the inputs. */
  inferCall({ entry, parameters }: Callable, args: readonly Type[], scope = this.scope): Inferred {
    // A junction that only functions read is in no unit.
    for (const { to } of entry.edges) {
      if (!this.inferred[to]) this.infer(this.program.entries[to]);
    }
    const given = new Map<Local, Type>(parameters.map((local, at) => [local, args[at]]));
    const outer = this.scope;
    this.scope = scope;
    const inferred = this.inferTree(entry.tree!, entry, given, parameters);
    this.scope = outer;
    return inferred;
  }

  protected known(entry: Entry): Type | undefined {
    const inferred = this.inferred[entry.index];
    if (inferred || !isConstant(entry)) return inferred?.type;
    const tree = entry.outline!;
    return tree.kind === 'constant' ? this.typeOfConstant(tree.value) : undefined;
  }

  private infer(entry: Entry): void {
    if (isConstant(entry)) return;
    const { template } = entry;
    this.inferred[entry.index] = template
      ? this.inferCell(entry, template)
      : this.inferAlone(entry);
  }

  private inferAlone(entry: Entry): Inferred {
    const earlier = this.inferred[entry.index]?.type ?? NEVER;
    const { type, demands, eithers } = this.inferTree(entry.tree!, entry);
    return { type: this.interner.of(union([earlier, type])), demands, eithers };
  }

  /**
   * One inference serves the like cells of a column. A row's constants may settle more than the
   * template shows, as when they pick a number from a column that also has text. The first row tells.
   */
  private inferCell(cell: Entry, template: Template): Inferred {
    const { entries } = this.program;
    let alike = this.cells.having(template);
    for (const { to } of cell.edges) alike = alike.having(this.valueOf(entries[to]));
    if (alike.shared) return alike.shared;
    const own = this.inferAlone(cell);
    if (alike.shared === undefined) {
      alike.shared = this.isSame(own, this.inferTemplate(cell, template)) ? own : null;
    }
    return own;
  }

  private inferTemplate(cell: Entry, { tree, parameters }: Template): Inferred {
    const row = this.program.keys.at(cell.path.slice(0, 2))!;
    const cells = parameters.map(
      ({ local, column }) => [local, this.valueOf(row.at(column)!.entry!)] as const,
    );
    return this.inferTree(tree, cell, new Map(cells));
  }

  private isSame(one: Inferred, other: Inferred): boolean {
    if (this.interner.of(one.type) !== this.interner.of(other.type)) return false;
    const [first, second] = [askedIn(one), askedIn(other)];
    return first.size === second.size && [...first].every((asked) => second.has(asked));
  }
}

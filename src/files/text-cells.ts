/**
 * A cell has no type, so text in one means what the formulas use it as: `07` is a code or 7, and
 * `No` a word or false. This serves the cells of a table and those of the rows that it is run on.
 */
import type { Path } from '../analysis/paths';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import type { NumberReader } from './numbers';
import { type Cells, HIDDEN, Preview } from './preview';
import { type Mention, References } from './references';
import { type Findings, MANY_SITES, RoleFinder, type Roles, traitsOf } from './roles';
import { answerOf } from './words';

export interface TextCell {
  readonly text: string;
  /** The entry that the cell is, or the input. A column gives the same path for every row. */
  readonly target: Entry | Path;
  /** It is a formula such as `No`, which names an input unless it is used as a condition. */
  readonly mayBeName?: boolean;
  /** It is a string of JSON, so a condition may be asking whether it is empty. */
  readonly isString?: boolean;
  /** How its own sheet writes numbers, where the cells come from several. */
  readonly numbers?: NumberReader;
}

type Meaning = { readonly value: number | boolean } | { readonly problem: string };

/** One look at some cells: what they hold, and the roles found so far, by mention and text. */
interface Round {
  readonly filled: Preview;
  readonly roles: Map<Mention, Map<string, Findings>>;
  /** The same by the traits of a text, so that a column of different texts is searched once. */
  readonly alike: Map<Mention, Map<string, Findings>>;
}

/** What text stands for in its roles. It is undefined if the text is right as it is. */
function meaningOf(
  { text, mayBeName, isString }: TextCell,
  roles: Roles,
  numbers: NumberReader,
): Meaning | undefined {
  const counter = roles.get('number') ?? roles.get('operand');
  const tester = roles.get('condition');
  if (mayBeName) return tester && { value: answerOf(text)! };
  const user = counter ?? tester;
  if (!user) return undefined;
  const plain = Number(text);
  const onlyConverted = !roles.has('operand') && !tester;
  if (onlyConverted && !Number.isNaN(plain)) return undefined;

  const value = answerOf(text) ?? (Number.isNaN(plain) ? numbers.readMoney(text) : plain);
  const isShown = roles.has('text') || roles.has('result');
  // Any text is true, so `nickname ? nickname : name` needs no help.
  if (!counter && isShown && value !== false && value !== 0) return undefined;
  if (!counter && isString && value !== false) return undefined;
  if (typeof value === 'string') return { problem: value };

  const use = `"${user.name}" uses this cell as a ${counter ? 'number' : 'condition'}`;
  if (value === undefined) {
    if (!counter) {
      return {
        problem: `${use}, but "${text}" is neither true nor false. Write true or false, or compare the cell with == in the formula.`,
      };
    }
    if (/^\d+d\d+/i.test(text)) {
      return { problem: `${use}, but "${text}" is text. In a table, write =${text} to roll it.` };
    }
    const orJoin = roles.has('number') ? '' : ' To join text, use concat().';
    return {
      problem: `${use}, but "${text}" is no number. Correct the cell, or leave it blank and give a default with ??.${orJoin}`,
    };
  }
  const reader = roles.get('text');
  if (!reader) return { value };
  return {
    problem: `${use} and "${reader.name}" uses it as text, so "${text}" could be either. Write ${value}, or give each use its own column.`,
  };
}

export class TextCells {
  private readonly references: References;
  private readonly written: Preview;
  private readonly mentions = new Map<TextCell['target'], Mention[]>();
  /** The roles that are the same whatever the cells hold. */
  private readonly fixedRoles = new Map<Mention, Findings>();

  /** @param isCell Whether an entry is a cell of text, which a formula only seems to have made. */
  constructor(
    program: Program,
    private readonly isCell: (entry: Entry) => boolean = () => false,
  ) {
    this.references = new References(program);
    this.written = new Preview(this.references, {
      entry: (entry) => (this.isCell(entry) ? HIDDEN : undefined),
    });
  }

  /**
   * Gives `put` each cell that stands for a number or a boolean, with that value, and returns the
   * cells that cannot be what they are used as, with the reason.
   * @param values Has to show what was put.
   */
  decide<Cell extends TextCell>(
    cells: readonly Cell[],
    values: Cells,
    numbers: NumberReader,
    put: (cell: Cell, value: number | boolean) => void,
  ): [cell: Cell, problem: string][] {
    // A cell that turns out to be false changes which branches are taken, so the rest are seen again.
    for (let open = cells; ;) {
      const round: Round = {
        filled: new Preview(this.references, values),
        roles: new Map(),
        alike: new Map(),
      };
      const judged = open.map((cell) => ({
        cell,
        meaning: meaningOf(cell, this.rolesOf(cell, round), cell.numbers ?? numbers),
      }));
      const left: Cell[] = [];
      const problems: [Cell, string][] = [];
      for (const { cell, meaning } of judged) {
        if (meaning && 'value' in meaning) put(cell, meaning.value);
        else left.push(cell);
        if (meaning && 'problem' in meaning) problems.push([cell, meaning.problem]);
      }
      if (left.length === open.length) return problems;
      open = left;
    }
  }

  private rolesOf({ text, target }: TextCell, round: Round): Roles {
    if (!this.mentions.has(target)) this.mentions.set(target, this.references.to(target));
    const each = this.mentions
      .get(target)!
      .map((mention) => this.search(mention, text, round).roles);
    return each.length === 1 ? each[0] : new Map(each.flatMap((roles) => [...roles]));
  }

  private search(mention: Mention, text: string, round: Round): Findings {
    const known = this.fixedRoles.get(mention) ?? round.roles.get(mention)?.get(text);
    if (known) return known;
    const traits = traitsOf(text);
    const alike = round.alike.get(mention)?.get(traits);
    if (alike && !alike.compared.has(text)) return alike;
    const finder = new RoleFinder(this.references, text, this.written, round.filled);
    const onward = (next: Mention): Findings => this.search(next, text, round);
    const roles = finder.find(mention, mention.sites.length > MANY_SITES ? undefined : onward);
    const found = { roles, compared: finder.compared };
    if (!finder.varies) {
      this.fixedRoles.set(mention, found);
    } else if (found.compared.has(text)) {
      const byText = round.roles.get(mention) ?? new Map<string, Findings>();
      round.roles.set(mention, byText.set(text, found));
    } else {
      const byTraits = round.alike.get(mention) ?? new Map<string, Findings>();
      round.alike.set(mention, byTraits.set(traits, found));
    }
    return found;
  }
}

/**
 * Works out what formulas use a cell of text as. From each place that names the cell, its value is
 * followed outwards, through defaults, branches and other entries, to whatever takes it.
 */
import { functionOf } from '../analysis/language';
import type { Bound } from '../bind/bound';
import type { Operation } from '../library/operation';
import { signatureOf, typeAt } from '../library/signature';
import type { Node } from '../syntax/ast';
import { childrenOf } from '../syntax/walk';
import type { Entry } from '../table/entry';
import type { Preview } from './preview';
import type { Mention, References, Site } from './references';
import { answerOf, isWords, sortsAsText } from './words';

export type Role =
  /** It is converted to a number, as by `*`. */
  | 'number'
  /** A number is meant, but text would be taken as it is, as by `+`. */
  | 'operand'
  | 'condition'
  | 'text'
  /** It is the value of an entry that no formula uses. */
  | 'result';

/** Each role that a cell has, with an entry that gives it that role. */
export type Roles = ReadonlyMap<Role, Entry>;

/** What takes a value: an operation, which of its arguments the value is, and all of them. */
interface Taker {
  readonly taking: Pick<Operation, 'control'> | Operation;
  readonly index: number;
  readonly args: readonly Node[];
}

/** A value's role where it stands, and whether it may become the value of what is around it. */
interface Step {
  readonly role?: Role;
  readonly passes?: boolean;
}

const PASSES: Step = { passes: true };
const RESULT: Step = { role: 'result' };

const isNumeric = ({ type }: Bound): boolean => type === 'number' || type === 'boolean';

const textOf = (bound: Bound): string | undefined =>
  bound.kind === 'constant' && typeof bound.value === 'string' ? bound.value : undefined;

/** The role that a function, or an operator that treats all values alike, gives an argument. */
function stepInto(operation: Operation, index: number): Step {
  const { native, body, looksAt, returns, tolerant } = operation;
  if (looksAt === 'element') return PASSES;
  if (tolerant) return {};
  const types = [typeAt(signatureOf(operation), index)].flat();
  if (native === '!' || body === Boolean || types.every((type) => type === 'boolean')) {
    return { role: 'condition' };
  }
  const takesNumbers = types.every((type) => type === 'number' || type === 'array');
  const totals = returns === 'number' && !looksAt;
  const isNumber = native === 'same' || (takesNumbers && (types.includes('number') || totals));
  return { role: isNumber ? 'number' : 'text' };
}

/** The search for the roles of one cell. */
export class RoleFinder {
  /** Whether the roles depend on what the cells hold, and so may differ from row to row. */
  varies = false;

  /**
   * @param written Knows only what the formulas say.
   * @param filled Knows the cells too.
   */
  constructor(
    private readonly references: References,
    private readonly text: string,
    private readonly written: Preview,
    private readonly filled: Preview,
  ) {}

  find(mention: Mention): Roles {
    const roles = new Map<Role, Entry>();
    // The loop also visits what is added to the set on the way.
    const mentions = new Set([mention]);
    for (const { sites, patterns } of mentions) {
      // `fire[stat]` could be any cell of the row, but hardly one that holds words.
      if (patterns[0].at(-1) === undefined && isWords(this.held())) continue;
      for (const site of sites) {
        for (const role of this.rolesAt(site)) {
          const onward = role === 'result' ? this.references.to(site.entry) : [];
          for (const next of onward) mentions.add(next);
          if (onward.length === 0 && !roles.has(role)) roles.set(role, site.entry);
        }
      }
    }
    return roles;
  }

  private held(): string {
    this.varies = true;
    return this.text;
  }

  /** For a place where any text will do, but `No` has to be false, as in `aoe == true`. */
  private ifAnswer(role: Role): Role | undefined {
    return answerOf(this.held()) === undefined ? undefined : role;
  }

  private preview(entry: Entry, node: Node): Bound {
    this.varies = true;
    return this.filled.of(entry, node);
  }

  private rolesAt(start: Site): Role[] {
    const roles: Role[] = [];
    for (let site: Site | undefined = start; site; site = site.parent) {
      const { role, passes } = site.parent ? this.step(site, site.parent) : RESULT;
      if (role) roles.push(role);
      if (!passes) break;
    }
    // A use as text always counts: the branch that it is in may hang on how this cell is read.
    return roles[0] !== 'text' && this.isSkipped(start) ? [] : roles;
  }

  private takerOf({ node, parent }: Site): Taker | undefined {
    if (!parent) return undefined;
    const { language } = this.references.loaded.settings;
    const above = parent.node;
    const args = above.type === 'CallExpression' ? above.arguments : childrenOf(above);
    let operation: Taker['taking'] | undefined;
    if (above.type === 'TernaryOp') operation = { control: 'if' };
    else if (above.type === 'CallExpression') operation = functionOf(above.callee, language);
    else if (above.type === 'BinaryOp') operation = language.syntax.find('infix', above.op);
    else if (above.type === 'UnaryOp') operation = language.syntax.find('prefix', above.op);
    else if (above.type === 'PostfixOp') operation = language.syntax.find('postfix', above.op);
    return operation && { taking: operation, args, index: args.indexOf(node) };
  }

  /** Whether the cells show that a part is never computed, as in `cost == "n/a" ? 0 : cost * 2`. */
  private isSkipped(start: Site): boolean {
    const isSurely = (test: Node, truth: boolean): boolean => {
      const bound = this.preview(start.entry, test);
      return bound.kind === 'constant' && Boolean(bound.value) === truth;
    };
    for (let site = start; site.parent; site = site.parent) {
      const taker = this.takerOf(site);
      const control = taker?.taking.control;
      if (!taker || !control || control === '??') continue;
      const rulesOut = (test: Node, at: number): boolean => {
        if (control !== 'if') return isSurely(test, control === '||');
        return at % 2 === 0 && isSurely(test, at !== taker.index - 1);
      };
      if (taker.args.slice(0, taker.index).some(rulesOut)) return true;
    }
    return false;
  }

  private step(site: Site, parent: Site): Step {
    const taker = this.takerOf(site);
    if (!taker) {
      const isKey = parent.node.type === 'IndexExpression' && parent.node.index === site.node;
      return isKey ? { role: 'text' } : PASSES;
    }
    const { taking: operation, index, args } = taker;
    const isLast = index === args.length - 1;
    if (operation.control === 'if') {
      return index % 2 === 0 && !isLast ? { role: 'condition' } : PASSES;
    }
    const isOperator = 'fixity' in operation;
    if (operation.control === '??' || (operation.control && isOperator && isLast)) return PASSES;
    if (operation.control === '||' && isOperator) return this.beforeDefault(site.entry, args[1]);
    if (operation.control) return { role: 'condition' };

    const { native } = operation as Operation;
    const other = args[1 - index];
    if (native === '+') return this.inSum(site.entry, other);
    if (native === '==' || native === '!=') return { role: this.inEquality(site.entry, other) };
    if (/^[<>]/.test(native ?? '')) return { role: this.inOrdering(site.entry, other) };
    // `tonumber(cost) || 0` says what to do with text.
    const hasDefault = native === 'same' && this.takerOf(parent)?.taking.control === '||';
    return hasDefault ? { role: this.ifAnswer('number') } : stepInto(operation as Operation, index);
  }

  /** `title || "none"` picks a text, and `aoe || splash` is a test. */
  private beforeDefault(entry: Entry, other: Node): Step {
    const fallback = textOf(this.preview(entry, other));
    const isText = fallback !== undefined && answerOf(fallback) === undefined;
    return { role: isText ? 'text' : this.ifAnswer('condition'), passes: true };
  }

  /** `+` joins with text that a formula makes, and joins two cells of text if one is plainly words. */
  private inSum(entry: Entry, other: Node): Step {
    if (this.written.of(entry, other).type === 'string') return { role: 'text' };
    const partner = textOf(this.preview(entry, other));
    const joins = partner !== undefined && (isWords(partner) || isWords(this.held()));
    return joins ? { role: 'text', passes: true } : { role: 'operand' };
  }

  private inEquality(entry: Entry, other: Node): Role | undefined {
    const partner = this.written.of(entry, other);
    if (isNumeric(partner)) return this.ifAnswer('operand');
    // In `cost == "n/a"`, any other cell is unequal however it is read.
    const word = textOf(partner) ?? '';
    return Number.isNaN(Number(word)) && word !== this.held() ? undefined : 'text';
  }

  private inOrdering(entry: Entry, other: Node): Role {
    if (this.written.of(entry, other).type === 'string') return 'text';
    const partner = this.preview(entry, other);
    if (isNumeric(partner)) return 'number';
    const sorts = sortsAsText(this.held()) || isWords(textOf(partner) ?? '');
    return sorts ? 'text' : 'operand';
  }
}

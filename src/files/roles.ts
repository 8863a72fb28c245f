/**
 * Works out what formulas use a cell of text as. From each place that names the cell, its value is
 * followed outwards, through defaults, branches and other entries, to whatever takes it.
 */
import { functionOf } from '../analysis/language';
import type { Bound } from '../bind/bound';
import { count, sort } from '../dialects/standard/functions/arrays';
import { iferror, ifs, lookup, switching } from '../dialects/standard/functions/choices';
import type { Operation } from '../library/operation';
import { signatureOf, typeAt } from '../library/signature';
import type { BinaryOp, Node } from '../syntax/ast';
import type { Entry } from '../table/entry';
import type { Preview } from './preview';
import type { Mention, References } from './references';
import type { Site } from './sites';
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

/** The roles of a text, and the words that it was compared with on the way. */
export interface Findings {
  readonly roles: Roles;
  readonly compared: ReadonlySet<string>;
}

/** A path that is written in more places than this is searched once for all that lead to it. */
export const MANY_SITES = 32;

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
  const { native, body, looksAt, returns, tolerant, lambda } = operation;
  if (looksAt === 'element' || lambda === 'elements' || operation === iferror) return PASSES;
  if (operation === lookup) return index === 2 ? PASSES : { role: 'number' };
  if (lambda && returns === 'boolean') return { role: 'condition' };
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

/** The role of the array, or of what `x => …` gives, in a call that has one. */
function stepIntoLoop(operation: Operation, index: number): Step {
  const { lambda, returns, looksAt } = operation;
  if (index === 0) return lambda === 'value' ? {} : PASSES;
  if (operation === sort) return {};
  if (lambda === 'value' && returns === 'array') return PASSES;
  return { role: returns === 'number' && !looksAt ? 'number' : 'condition' };
}

const HAS_AMOUNT = /[\d\p{Sc}]/u;

/** All that a cell's roles take from its text, unless a formula compares it with just that text. */
export const traitsOf = (text: string): string =>
  [answerOf(text) !== undefined, isWords(text), sortsAsText(text), HAS_AMOUNT.test(text)].join();

/** The search for the roles of one cell. */
export class RoleFinder {
  /** Whether the roles depend on what the cells hold, and so may differ from row to row. */
  varies = false;
  /** The words that the cell was compared with. */
  readonly compared = new Set<string>();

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

  /** @param search Gives what a search from a mention finds, for those that many cells lead to. */
  find(start: Mention, search?: (mention: Mention) => Findings): Roles {
    const roles = new Map<Role, Entry>();
    // The loop also visits what is added to the set on the way.
    const mentions = new Set([start]);
    for (const mention of mentions) {
      const { sites, patterns } = mention;
      if (search && sites.length > MANY_SITES) {
        this.include(search(mention), roles);
        continue;
      }
      // `fire[stat]` could be any cell of the row, but hardly one that holds words.
      if (patterns[0].at(-1) === undefined && isWords(this.held())) continue;
      for (const [role, entry] of this.rolesFrom(sites)) {
        const onward = role === 'result' ? this.references.to(entry) : [];
        for (const next of onward) mentions.add(next);
        if (onward.length === 0 && !roles.has(role)) roles.set(role, entry);
      }
    }
    return roles;
  }

  private include({ roles: found, compared }: Findings, roles: Map<Role, Entry>): void {
    this.varies = true;
    for (const word of compared) this.compared.add(word);
    for (const [role, entry] of found) if (!roles.has(role)) roles.set(role, entry);
  }

  /** The roles that a value at some sites has within their own formulas, each with its entry. */
  rolesFrom(sites: readonly Site[]): [Role, Entry][] {
    const found: [Role, Entry][] = [];
    const starts = new Set(sites);
    for (const site of starts) {
      for (const role of this.rolesAt(site, starts)) found.push([role, site.entry]);
    }
    return found;
  }

  /** The cell's text. Whatever is asked of it has to be among its traits. */
  private held(): string {
    this.varies = true;
    return this.text;
  }

  /** For a place where any text will do, but `No` has to be false, as in `aoe == true`. */
  private ifAnswer(role: Role): Role | undefined {
    return answerOf(this.held()) === undefined ? undefined : role;
  }

  private preview(node: Node): Bound {
    this.varies = true;
    return this.filled.of(node);
  }

  /** @param starts Gains the uses of each local name that the value is given. */
  private rolesAt(start: Site, starts: Set<Site>): Role[] {
    const roles: Role[] = [];
    for (let site: Site | undefined = start; site; site = site.parent) {
      for (const use of site.uses ?? []) starts.add(use);
      const { role, passes } = site.parent ? this.step(site, site.parent) : RESULT;
      if (role) roles.push(role);
      if (!passes) break;
    }
    // A use as text always counts: the branch that it is in may hang on how this cell is read.
    return roles[0] !== 'text' && this.isSkipped(start, roles[0]) ? [] : roles;
  }

  private takerOf({ node, parent }: Site): Taker | undefined {
    if (!parent) return undefined;
    const { language } = this.references.loaded.settings;
    const above = parent.node;
    const args = parent.children.map((child) => child.node);
    let operation: Taker['taking'] | undefined;
    if (above.type === 'TernaryOp') operation = { control: 'if' };
    else if (above.type === 'CallExpression') operation = functionOf(above.callee, language);
    else if (above.type === 'BinaryOp') operation = language.syntax.find('infix', above.op);
    else if (above.type === 'UnaryOp') operation = language.syntax.find('prefix', above.op);
    else if (above.type === 'PostfixOp') operation = language.syntax.find('postfix', above.op);
    if (operation === ifs) operation = { control: 'if' };
    return operation && { taking: operation, args, index: args.indexOf(node) };
  }

  /** Whether the cells show that a part is never computed, as in `cost == "n/a" ? 0 : cost * 2`. */
  private isSkipped(start: Site, role: Role | undefined): boolean {
    const isSurely = (test: Node, truth: boolean): boolean => {
      const bound = this.preview(test);
      return bound.kind === 'constant' && Boolean(bound.value) === truth;
    };
    for (let site = start; site.parent; site = site.parent) {
      const taker = this.takerOf(site);
      // `iferror(cost * 2, 0)` says what to do with a word.
      const isCaught = taker?.taking === iferror && taker.index === 0 && role === 'number';
      if (isCaught && !HAS_AMOUNT.test(this.held()) && !this.ifAnswer(role)) return true;
      if (taker?.taking === switching && this.missesCase(taker)) return true;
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

  /** Whether the text that a `switch` is given shows that it never computes an argument. */
  private missesCase({ args, index }: Taker): boolean {
    const subject = index > 1 ? textOf(this.preview(args[0])) : undefined;
    if (subject === undefined) return false;
    return args.slice(0, index).some((node, at) => {
      const word = at % 2 === 1 ? textOf(this.preview(node)) : undefined;
      if (word === undefined) return false;
      return at === index - 1 ? word !== subject : word === subject;
    });
  }

  private inSwitch({ args, index }: Taker): Step {
    const isCase = (_: unknown, at: number): boolean => at % 2 === 1 && at < args.length - 1;
    if (index > 0 && !isCase(undefined, index)) return PASSES;
    const others = index === 0 ? args.filter(isCase) : [args[0]];
    return { role: others.map((other) => this.inEquality(other)).find(Boolean) };
  }

  private step(site: Site, parent: Site): Step {
    if (parent.body) return site === parent.body ? PASSES : {};
    if (parent.node.type === 'DiceRoll') return { role: 'number' };
    const taker = this.takerOf(site);
    if (!taker) {
      const isKey = parent.node.type === 'IndexExpression' && parent.node.index === site.node;
      return isKey ? { role: 'text' } : PASSES;
    }
    const { taking: operation, index, args } = taker;
    if (operation === switching) return this.inSwitch(taker);
    if (args[1]?.type === 'Lambda') return stepIntoLoop(operation as Operation, index);
    if (operation === count && site.node.type === 'CallExpression') return {};
    const isLast = index === args.length - 1;
    if (operation.control === 'if') {
      return index % 2 === 0 && !isLast ? { role: 'condition' } : PASSES;
    }
    const isOperator = 'fixity' in operation;
    if (operation.control === '??' || (operation.control && isOperator && isLast)) return PASSES;
    if (operation.control === '||' && isOperator) return this.beforeDefault(args[1]);
    if (operation.control) return { role: 'condition' };

    const { native } = operation as Operation;
    const isChained = 'chained' in parent.node && index === 1;
    const other = isChained ? (args[0] as BinaryOp).right : args[1 - index];
    if (native === '+') return this.inSum(other);
    if (native === '==' || native === '!=') return { role: this.inEquality(other) };
    if (/^[<>]/.test(native ?? '')) return { role: this.inOrdering(other) };
    // `tonumber(cost) || 0` says what to do with text.
    const hasDefault = native === 'same' && this.takerOf(parent)?.taking.control === '||';
    return hasDefault ? { role: this.ifAnswer('number') } : stepInto(operation as Operation, index);
  }

  /** `title || "none"` picks a text, and `aoe || splash` is a test. */
  private beforeDefault(other: Node): Step {
    const fallback = textOf(this.preview(other));
    const isText = fallback !== undefined && answerOf(fallback) === undefined;
    return { role: isText ? 'text' : this.ifAnswer('condition'), passes: true };
  }

  /** `+` joins with text that a formula makes, and joins two cells of text if one is plainly words. */
  private inSum(other: Node): Step {
    if (this.written.of(other).type === 'string') return { role: 'text' };
    const partner = textOf(this.preview(other));
    const joins = partner !== undefined && (isWords(partner) || isWords(this.held()));
    return joins ? { role: 'text', passes: true } : { role: 'operand' };
  }

  private inEquality(other: Node): Role | undefined {
    const partner = this.written.of(other);
    if (isNumeric(partner)) return this.ifAnswer('operand');
    // In `cost == "n/a"`, any other cell is unequal however it is read.
    const word = textOf(partner) ?? '';
    this.compared.add(word);
    return Number.isNaN(Number(word)) && word !== this.held() ? undefined : 'text';
  }

  private inOrdering(other: Node): Role {
    if (this.written.of(other).type === 'string') return 'text';
    const partner = this.preview(other);
    if (isNumeric(partner)) return 'number';
    const sorts = sortsAsText(this.held()) || isWords(textOf(partner) ?? '');
    return sorts ? 'text' : 'operand';
  }
}

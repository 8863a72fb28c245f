/** Writes expressions, with no more parentheses than they need. */
import { isObject } from '../../library/values';
import type { Expr, Operator, Primitive, SiteOf, Variable } from '../../program/nodes';
import type { Linker } from './linker';
import { keyText, primitiveText, propertyText } from './text';

/** How tightly an expression holds together, from the loosest. */
const CHOICE = 0;
const NULLISH = 1;
const OR = 2;
const AND = 3;
const EQUALITY = 4;
const ORDER = 5;
const SUM = 6;
const PRODUCT = 7;
const PREFIX = 8;
const WHOLE = 9;

type Text = readonly [text: string, precedence: number];

const INFIX: Partial<Record<Operator, Text>> = {
  '??': ['??', NULLISH],
  '||': ['||', OR],
  '&&': ['&&', AND],
  '==': ['===', EQUALITY],
  '!=': ['!==', EQUALITY],
  '<': ['<', ORDER],
  '<=': ['<=', ORDER],
  '>': ['>', ORDER],
  '>=': ['>=', ORDER],
  '+': ['+', SUM],
  '-': ['-', SUM],
  '*': ['*', PRODUCT],
  '/': ['/', PRODUCT],
  '%': ['%', PRODUCT],
};

const TYPE_NAMES: Partial<Record<Operator, string>> = {
  isNumber: '"number"',
  isText: '"string"',
  isBoolean: '"boolean"',
};

const wrapped = ([text, precedence]: Text, least: number): string =>
  precedence < least ? `(${text})` : text;

export class Expressions {
  constructor(
    private readonly link: Linker,
    private readonly nameOf: (variable: Variable) => string,
  ) {}

  /** @param least The precedence of the place that it goes in. */
  text(expr: Expr, least = CHOICE): string {
    return wrapped(this.write(expr), least);
  }

  list(exprs: readonly Expr[]): string {
    return exprs.map((expr) => this.text(expr)).join(', ');
  }

  /** The test of a `? :`. */
  test(expr: Expr): string {
    return this.text(expr, NULLISH);
  }

  /** The opposite of a test. */
  negation(test: Expr): string {
    return this.negated(test)[0];
  }

  /** A list that is only indexed or gone through. */
  indexed(list: Expr): string {
    if (list.kind !== 'constant') return this.text(list, WHOLE);
    return this.link.list(list.value as unknown[]);
  }

  /** What a property is read from. A number would take the dot for its own. */
  object(expr: Expr): string {
    const text = this.text(expr, WHOLE);
    return /^[\d{]/.test(text) ? `(${text})` : text;
  }

  private write(expr: Expr): Text {
    const { link } = this;
    switch (expr.kind) {
      case 'variable':
        return [this.nameOf(expr), WHOLE];
      case 'constant':
        return this.constant(expr.value);
      case 'primitive':
        return this.primitive(expr);
      case 'choice': {
        const [test, then, otherwise] = expr.args;
        return [
          `${this.test(test)} ? ${this.text(then, NULLISH)} : ${this.text(otherwise)}`,
          CHOICE,
        ];
      }
      case 'load':
        return [this.object(expr.args[0]) + propertyText(expr.key), WHOLE];
      case 'cell':
        return [this.object(expr.args[0]) + propertyText(expr.column.name), WHOLE];
      case 'rows':
        return [link.rows(expr.sheet), WHOLE];
      case 'findRow':
        return [`${link.index(expr.sheet)}[${this.text(expr.args[0])}]`, WHOLE];
      case 'list':
        return [`[${this.list(expr.args)}]`, WHOLE];
      case 'record':
        return [this.record(expr.names, expr.args), WHOLE];
      case 'site':
        return [this.site(expr), WHOLE];
      case 'callee':
        return [link.callee(expr), WHOLE];
      case 'table':
        return [link.table(), WHOLE];
    }
  }

  private constant(value: unknown): Text {
    if (isObject(value) || typeof value === 'symbol') return [this.link.constant(value), WHOLE];
    const text = primitiveText(value);
    return [text, text.startsWith('-') ? PREFIX : WHOLE];
  }

  private record(names: readonly string[], values: readonly Expr[]): string {
    const fields = names.map((name, at) => {
      const [key, value] = [keyText(name), this.text(values[at])];
      return key === value && values[at].kind === 'variable' ? key : `${key}: ${value}`;
    });
    return `{ ${fields.join(', ')} }`;
  }

  private site({ site, args }: SiteOf): string {
    const name = this.link.site(site);
    return args.length === 0 ? name : `${this.link.support('siteAt')}(${name}, ${this.list(args)})`;
  }

  private infix([symbol, precedence]: Text, [left, right]: readonly Expr[]): Text {
    // JavaScript does not let `??` stand beside `&&` or `||`.
    const least = precedence === NULLISH ? EQUALITY : precedence;
    const isLogic = precedence <= AND;
    const text = `${this.text(left, least)} ${symbol} ${this.text(right, isLogic ? least : least + 1)}`;
    return [text, precedence];
  }

  private negated(test: Expr): Text {
    if (test.kind === 'primitive') {
      const { operator, args } = test;
      const operand = (): string => this.text(args[0], PREFIX);
      if (operator === '==') return this.infix(INFIX['!=']!, args);
      if (operator === '!=') return this.infix(INFIX['==']!, args);
      if (operator === '!' && args[0].type.kind === 'boolean') return this.write(args[0]);
      if (operator === 'isPresent') return [`${operand()} == null`, EQUALITY];
      if (operator === 'isCollection') {
        return [`${this.object(args[0])}.forEach === undefined`, EQUALITY];
      }
      if (operator === 'isData') {
        return [`${operand()} === undefined || typeof ${operand()} === "function"`, OR];
      }
      if (TYPE_NAMES[operator]) {
        return [`typeof ${operand()} !== ${TYPE_NAMES[operator]}`, EQUALITY];
      }
    }
    return [`!${this.text(test, PREFIX)}`, PREFIX];
  }

  private own([holder, key]: readonly Expr[]): Text {
    const [object, name] = [this.object(holder), this.text(key, PREFIX)];
    const isOwn = `Object.prototype.hasOwnProperty.call(${object}, ${name})`;
    const inherited = this.link.support('inherited');
    const isIndex = `typeof ${name} === "number" && ${name} >= 0 && ${inherited}[${name}] === undefined`;
    const isSafe = `(typeof ${name} === "string" ? ${isOwn} : ${isIndex})`;
    const isObject = `typeof ${object} === "object" && ${object} !== null`;
    return [`${isObject} && ${isSafe} ? ${object}[${name}] : undefined`, CHOICE];
  }

  private primitive({ operator, args }: Primitive): Text {
    const { link } = this;
    const [first, second] = args;
    const infix = INFIX[operator];
    if (infix) return this.infix(infix, args);
    const call = (name: string): Text => [`${name}(${this.list(args)})`, WHOLE];
    if (operator.startsWith('Math.')) return call(operator);
    const value = (): string => this.text(first, PREFIX);
    const isObject = (): string => `typeof ${value()} === "object" && ${value()} !== null`;
    switch (operator) {
      case '!':
        return this.negated(first);
      case 'negate':
        return [`-${this.text(first, WHOLE)}`, PREFIX];
      case 'toNumber':
        return [`${this.test(first)} ? 1 : 0`, CHOICE];
      case 'isArray':
        return call('Array.isArray');
      case 'isFinite':
        return call('Number.isFinite');
      case 'isRecordList':
        return call(link.support('isRecordList'));
      case 'isFlatList': {
        const element = `${this.object(first)}[0]`;
        const isFlat = `${element} != null && !${link.support('isNested')}(${element})`;
        return [`Array.isArray(${value()}) && ${isFlat}`, AND];
      }
      // Arrays, Maps and Sets all have this method, and one read is far quicker than three tests.
      case 'isCollection':
        return [`${this.object(first)}.forEach !== undefined`, EQUALITY];
      case 'isObject':
        return [isObject(), AND];
      case 'isPresent':
        return [`${value()} != null`, EQUALITY];
      case 'isData':
        return [`${value()} !== undefined && typeof ${value()} !== "function"`, AND];
      case 'data':
        return [`typeof ${value()} === "function" ? undefined : ${value()}`, CHOICE];
      case 'fields':
        return [`${isObject()} ? ${value()} : ${link.support('NO_FIELDS')}`, CHOICE];
      case 'length':
        return [`${this.object(first)}.length`, WHOLE];
      case 'isIndex': {
        const index = this.text(second, PREFIX);
        const length =
          first.kind === 'constant' ? (first.value as []).length : `${this.object(first)}.length`;
        return [`${index} >>> 0 === ${index} && ${index} < ${length}`, AND];
      }
      case 'at':
        return [`${this.indexed(first)}[${this.text(second)}]`, WHOLE];
      case 'own':
        return this.own(args);
      case 'threshold': {
        const lists = args.slice(1).map((list) => this.indexed(list));
        return [
          `${link.support('valueAtThreshold')}(${this.text(first)}, ${lists.join(', ')})`,
          WHOLE,
        ];
      }
      case 'record':
        return this.write(first);
      default:
        return [`typeof ${value()} === ${TYPE_NAMES[operator]}`, EQUALITY];
    }
  }
}

/**
 * Writes a bound tree as a JavaScript expression over the scope `s`. Text from a formula reaches
 * the output only through `literal`; every name in it is made by the emitter or its linker.
 */
import {
  type Bound,
  type Call,
  type Each,
  eachNode,
  type Field,
  freeLocals,
  isSurelyNative,
  type Let,
  type Local,
} from '../../bind/bound';
import { elementAt } from '../../library/internal';
import { isObject } from '../../library/values';
import { literal } from './literal';
import { inParentheses, Names, numbered } from './names';
import { descriptionOf, fieldText, holderText, isObjectText } from './reads';

/** Past this many, arguments go in an array, and a ladder of tests is written flat. */
const FEW = 16;

function nativeForm({ operation: { native } }: Call, args: readonly string[]): string {
  const [left, right] = args;
  switch (native) {
    case 'same':
      return left;
    case 'negate':
      return `(-${left})`;
    case '!':
      return `(!${left})`;
    case '==':
    case '!=':
      return `(${left} ${native}= ${right})`;
    default:
      return native!.startsWith('Math.')
        ? native + inParentheses(args)
        : `(${left} ${native} ${right})`;
  }
}

export class Emitter extends Names {
  private readonly locals = new Map<Local, string>();
  /** The elements of loops. Their variables may hold a function. */
  private readonly items = new Set<Local>();

  expression(node: Bound): string {
    this.depth++;
    const text = this.write(node);
    this.depth--;
    return text;
  }

  private write(node: Bound): string {
    switch (node.kind) {
      case 'constant':
        return isObject(node.value) || typeof node.value === 'symbol'
          ? this.link.object(node.value)
          : literal(node.value);
      case 'scope':
        return 's';
      case 'carry':
        return this.temporary('carry');
      case 'slot':
        return this.link.slot(node.index);
      case 'holder':
        return holderText(this, node);
      case 'field':
        return this.field(node);
      case 'call':
        return this.call(node);
      case 'logical':
        return `(${this.each(node.args).join(` ${node.operator} `)})`;
      case 'chain':
        return this.chain(this.each(node.args));
      case 'branch':
        return this.ladder(this.each(node.args));
      case 'let':
        return this.let(node);
      case 'each':
        return this.loop(node);
      case 'local':
        return this.local(node.local);
    }
  }

  private local(local: Local): string {
    const name = this.nameOf(local);
    if (this.items.has(local)) return `(typeof ${name} === "function" ? void 0 : ${name})`;
    return local.lazy ? `${name}()` : name;
  }

  private each(nodes: readonly Bound[]): string[] {
    return nodes.map((node) => this.expression(node));
  }

  private field(node: Field): string {
    const description = descriptionOf(this, node);
    const { base } = node;
    const isItem = base.kind === 'local' && this.items.has(base.local);
    return fieldText(
      this,
      node,
      description,
      isItem ? this.nameOf(base.local) : this.expression(base),
    );
  }

  private chain(links: readonly string[]): string {
    return inParentheses(links.map((link) => `${this.temporary('carry')} = ${link}`));
  }

  /** @param parts Each test and its value, then the value for when no test holds. */
  private ladder(parts: string[]): string {
    const otherwise = parts.pop();
    const tests = parts.filter((_, index) => index % 2 === 0);
    const values = parts.filter((_, index) => index % 2 === 1);
    if (tests.length <= FEW) {
      const rungs = tests.map((test, index) => `${test} ? ${values[index]} : `);
      return `(${rungs.join('')}${otherwise})`;
    }
    // JavaScript parsers recurse into `? :` but not along `||`.
    const result = this.temporary('result');
    const rungs = tests.map((test, index) => `${test} && (${result} = ${values[index]}, true) || `);
    return `(${rungs.join('')}(${result} = ${otherwise}), ${result})`;
  }

  private let({ locals, args }: Let): string {
    const body = args[locals.length];
    // A last local that is only there to be the result needs no variable.
    const result = body.kind === 'local' && !body.local.lazy && body.local === locals.at(-1);
    const stored = result ? locals.slice(0, -1) : locals;
    const steps = stored.map((local, index) => this.define(local, args[index]));
    return inParentheses([...steps, this.expression(args[stored.length])]);
  }

  private nameOf(local: Local): string {
    if (!this.locals.has(local)) this.locals.set(local, `local${this.locals.size}`);
    return this.locals.get(local)!;
  }

  /** A loop is a function of its own, which is handed the variables that it reads. */
  private loop({ locals, args, stops }: Each): string {
    const [result, item, index] = locals.map((local) => this.nameOf(local));
    const [list, first, step] = args;
    this.items.add(locals[1]);
    const handed = new Set(['s']);
    for (const local of freeLocals(step)) {
      if (!locals.includes(local)) handed.add(this.nameOf(local));
    }
    eachNode(step, (node) => {
      if (node.kind === 'slot') handed.add(this.link.slot(node.index));
    });
    const body = this.block(() => {
      const goesOn = `${index} < n${stops ? ` && !${result}` : ''}`;
      const load = `let ${item} = list[${index}];`;
      const loop = `for (; ${goesOn}; ${index}++) { ${load} ${result} = ${this.expression(step)}; }`;
      const failure = `throw ${this.link.helper('inElement')}(e, ${index});`;
      return `let ${index} = 0, n = list.length; try { ${loop} } catch (e) { ${failure} } return ${result};`;
    });
    const name = this.declare(
      `${inParentheses(['list', result, ...handed])} => { ${body} }`,
      'loop',
    );
    return name + inParentheses([...this.each([list, first]), ...handed]);
  }

  /** A lazy local is a function that remembers its value. */
  private define(local: Local, value: Bound): string {
    const name = this.temporary(this.nameOf(local));
    if (!local.lazy) return `${name} = ${this.expression(value)}`;
    const ready = this.temporary(`${name}Ready`);
    const kept = this.temporary(`${name}Value`);
    const compute = this.block(() => `${kept} = ${this.expression(value)}; ${ready} = true;`);
    return `${ready} = false, ${name} = () => { if (!${ready}) { ${compute} } return ${kept}; }`;
  }

  private call(node: Call): string {
    const { lazy } = node.operation;
    const args = this.each(node.args).map((arg) => (lazy ? `() => ${arg}` : arg));
    return this.callOn(node, args);
  }

  private callOn(node: Call, args: readonly string[]): string {
    const { operation } = node;
    const { native } = operation;
    if (operation === elementAt) return this.index(node, args);
    if (native && isSurelyNative(node)) return nativeForm(node, args);
    if (!native || args.length > FEW) return this.body(node, args, this.spanOf(node));
    return this.guarded(node, args);
  }

  /** A computed key, which is guarded each time. */
  private index(node: Call, [holderArg, keyArg, ...details]: readonly string[]): string {
    return this.expand('index', [holderArg, keyArg], node, ([holder, key], span) => {
      const value = this.temporary('v');
      const inherited = this.link.helper('inherited');
      const isOwnName = `Object.prototype.hasOwnProperty.call(${holder}, ${key})`;
      const isIndex = `typeof ${key} === "number" && ${key} >= 0 && ${inherited}[${key}] === void 0`;
      const isSafe = `(typeof ${key} === "string" ? ${isOwnName} : ${isIndex})`;
      const loadsNumber = `typeof (${value} = (${holder})[${key}]) === "number"`;
      const isData = `(${loadsNumber} || ${value} !== void 0 && typeof ${value} !== "function")`;
      const slow = this.body(node, [holder, key, ...details], span);
      return `${isObjectText(holder)} && ${isSafe} && ${isData} ? ${value} : ${slow}`;
    });
  }

  /** JavaScript's own operation where the operands turn out to suit it, and else the body. */
  private guarded(node: Call, args: readonly string[]): string {
    const { native } = node.operation;
    // Two texts are equal just when JavaScript says so, as two numbers are.
    const isEquality = native === '==' || native === '!=';
    const onText = isEquality && node.args.some(({ type }) => type === 'string');
    const wanted = onText ? 'string' : 'number';
    return this.expand('guard', args, node, (names, span) => {
      const unsure = names.filter((name) => onText || !/^\d/.test(name));
      const test = unsure.map((name) => `typeof ${name} === "${wanted}"`).join(' && ') || 'true';
      return `${test} ? ${nativeForm(node, names)} : ${this.body(node, names, span)}`;
    });
  }

  /** Calls an operation's body, and blames the call for what that throws. */
  protected body(node: Call, args: readonly string[], span: readonly string[]): string {
    const callee = this.link.callee(node);
    const spanNames = numbered('p', span);
    const names = args.length > FEW ? ['...rest'] : numbered('a', args);
    const failure =
      this.link.helper('blame') + inParentheses(['e', `${callee}.name`, ...spanNames]);
    const attempt = `try { return ${callee}.body${inParentheses(names)}; }`;
    const parameters = inParentheses([...spanNames, ...names]);
    const caller = `${parameters} => { ${attempt} catch (e) { throw ${failure}; } }`;
    return this.declare(caller, 'call') + inParentheses([...span, ...args]);
  }
}

/**
 * Writes a bound tree as a JavaScript expression over the scope `s`. Text from a formula reaches
 * the output only through `literal`; every name in it is made here.
 */
import type { FieldRead } from '../../library/fields';
import { isObject } from '../../library/values';
import { type Bound, type Call, type Field, isSurelyNative } from '../bound';
import { absentValue, plainKeys } from '../fast-path';

type Helper = 'inherited' | 'resume' | 'readFrom' | 'holderOf' | 'blame';

/** How emitted code reaches what is outside it. Each gives an expression. */
export interface Linker {
  helper(name: Helper): string;
  callee(call: Call): string;
  object(value: unknown): string;
  slot(index: number): string;
  /** Present where errors carry no spans. Gives the text of a path, for its messages. */
  written?(field: Field): string;
}

/** A primitive, or plain data of them, as source text. `<` is escaped for modules put in a page. */
export function literal(value: unknown): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '(-0)' : value < 0 ? `(${value})` : String(value);
  if (typeof value === 'bigint') return `(${value}n)`;
  return JSON.stringify(value)?.replace(/[<\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`) ?? 'void 0';
}

/** Past this many, arguments go in an array, and a ladder of tests is written flat. */
const FEW = 16;

function nativeForm({ operation: { native } }: Call, [a, ...rest]: readonly string[]): string {
  if (native === 'same') return a;
  if (native === 'negate' || native === '!') return `(${native === '!' ? '!' : '-'}${a})`;
  if (native!.startsWith('Math.')) return `${native}(${[a, ...rest].join(', ')})`;
  return `(${a} ${native}${native === '==' || native === '!=' ? '=' : ''} ${rest[0]})`;
}

export class Emitter {
  private readonly declared = new Map<string, string>();
  private temporaries = new Set<string>();
  private depth = 0;

  /** @param inline Whether reads and guards are written out at each use, or shared, which is smaller. */
  constructor(private readonly link: Linker, private readonly inline: boolean) {}

  /** Names a value once, ahead of the code that uses it. */
  declare(text: string, prefix: string): string {
    let name = this.declared.get(text);
    if (!name) this.declared.set(text, (name = `${prefix}${this.declared.size}`));
    return name;
  }

  declarations(): string {
    return [...this.declared].map(([text, name]) => `const ${name} = ${text};\n`).join('');
  }

  /** Puts the `let` for their temporaries ahead of some statements. */
  block(statements: () => string): string {
    const outer = this.temporaries;
    const own = (this.temporaries = new Set());
    const text = statements();
    this.temporaries = outer;
    return own.size > 0 ? `let ${[...own].join(', ')}; ${text}` : text;
  }

  expression(node: Bound): string {
    this.depth++;
    const text = this.write(node);
    this.depth--;
    return text;
  }

  private temporary(name: string): string {
    this.temporaries.add(name);
    return name;
  }

  private spanOf({ start, end }: Call | Field): string[] {
    return this.link.written ? [] : [String(start), String(end)];
  }

  /** An expression that uses its operands more than once: expanded in place, or declared as a function. */
  private expand(prefix: string, operands: readonly string[], node: Call | Field, template: (names: string[], span: string[]) => string): string {
    const span = this.spanOf(node);
    if (!this.inline) {
      const names = operands.map((_, index) => `a${index}`);
      const spanNames = span.map((_, index) => `p${index}`);
      const body = this.block(() => `return ${template(names, spanNames)};`);
      return `${this.declare(`(${[...names, ...spanNames].join(', ')}) => { ${body} }`, prefix)}(${[...operands, ...span].join(', ')})`;
    }
    const names = operands.map((text, index) => (/^(s|[\d.]+)$/.test(text) ? text : this.temporary(`t${this.depth}_${index}`)));
    const assignments = operands.flatMap((text, index) => (text === names[index] ? [] : `${names[index]} = ${text}`));
    return `(${[...assignments, template(names, span)].join(', ')})`;
  }

  private write(node: Bound): string {
    switch (node.kind) {
      case 'constant':
        return isObject(node.value) || typeof node.value === 'symbol' ? this.link.object(node.value) : literal(node.value);
      case 'scope':
        return 's';
      case 'carry':
        return this.temporary('carry');
      case 'slot':
        return this.link.slot(node.index);
      case 'holder': {
        const search = `${this.link.helper('holderOf')}(s, ${this.declare(literal(node.path), 'path')}, name)`;
        return `${this.declare(`(s, name) => s[${literal(node.path[0])}] === void 0 ? s : ${search}`, 'holder')}(s, ${literal(node.name)})`;
      }
      case 'field':
        return this.field(node);
      case 'call':
        return this.call(node);
      case 'logical':
        return `(${this.each(node.args).join(` ${node.operator} `)})`;
      case 'chain':
        return `(${this.each(node.args).map((link) => `${this.temporary('carry')} = ${link}`).join(', ')})`;
      case 'branch':
        return this.ladder(this.each(node.args));
    }
  }

  private each(nodes: readonly Bound[]): string[] {
    return nodes.map((node) => this.expression(node));
  }

  private ladder(parts: string[]): string {
    const otherwise = parts.pop();
    const tests = parts.filter((_, index) => index % 2 === 0);
    if (tests.length <= FEW) return `(${tests.map((test, index) => `${test} ? ${parts[index * 2 + 1]} : `).join('')}${otherwise})`;
    // JavaScript parsers recurse into `? :` but not along `||`.
    const result = this.temporary('result');
    return `(${tests.map((test, index) => `${test} && (${result} = ${parts[index * 2 + 1]}, true) || `).join('')}(${result} = ${otherwise}), ${result})`;
  }

  private field(node: Field): string {
    const { steps, missing, numeric, mapsLength, spare } = node;
    const written = this.link.written?.(node);
    const read: FieldRead = {
      steps, mapsLength, spare: spare && [], numeric: numeric || undefined,
      missing: missing === 'error' ? undefined : missing, written: written === steps.join('.') ? undefined : written,
    };
    const keys = plainKeys(node);
    const plain = keys.length === steps.length;
    // A name costs more gzipped bytes than it saves, and a plain path needs its description only on odd data.
    const field = !this.inline && plain ? literal(read) : this.declare(literal(read), 'field');
    const base = this.expression(node.base);
    const remainder = (holder: string, span: readonly string[]): string => `${this.link.helper('readFrom')}(${[field, holder, keys.length, ...span].join(', ')})`;
    if (keys.length === 0) return remainder(base, this.spanOf(node));
    return this.expand('read', [base], node, ([scope], span) => {
      const value = this.temporary('v');
      return keys.reduceRight((next: string, key, depth) => {
        const holder = depth === 0 ? scope : this.temporary('h');
        const load = `typeof (${value} = ${depth === 0 ? scope : `(h = ${value})`}[${literal(key)}])`;
        const test = `${load} ${depth < steps.length - 1 ? `=== "object" && ${value} !== null` : numeric ? '=== "number"' : `!== "function" && ${value} !== void 0`}`;
        const absent = missing === 'error' ? '' : `${value} === void 0 && !Array.isArray(${holder}) ? ${literal(absentValue(node))} : `;
        const slow = `${absent}${this.link.helper('resume')}(${[field, holder, value, depth, ...span].join(', ')})`;
        return `${test} && ${this.link.helper('inherited')}[${literal(key)}] === void 0 ? ${next} : ${slow}`;
      }, plain ? value : remainder(value, span));
    });
  }

  private call(node: Call): string {
    const args = this.each(node.args);
    const { native, lazy } = node.operation;
    if (native && isSurelyNative(node)) return nativeForm(node, args);
    if (!native || args.length > FEW) return this.body(node, lazy ? args.map((arg) => `() => ${arg}`) : args, this.spanOf(node));
    return this.expand('guard', args, node, (names, span) => {
      const tests = names.filter((name) => !/^\d/.test(name)).map((name) => `typeof ${name} === "number"`);
      return `${tests.join(' && ') || 'true'} ? ${nativeForm(node, names)} : ${this.body(node, names, span)}`;
    });
  }

  private body(node: Call, args: readonly string[], span: readonly string[]): string {
    const callee = this.link.callee(node);
    // A built-in throws only faults, which need nothing added where there are no spans.
    if (span.length === 0 && !node.operation.plugin) return `${callee}.body(${args.join(', ')})`;
    const spanNames = span.map((_, index) => `p${index}`);
    const names = args.length > FEW ? ['...rest'] : args.map((_, index) => `a${index}`);
    const failure = `${this.link.helper('blame')}(${['e', `${callee}.name`, ...spanNames].join(', ')})`;
    const caller = `(${[...spanNames, ...names].join(', ')}) => { try { return ${callee}.body(${names.join(', ')}); } catch (e) { throw ${failure}; } }`;
    return `${this.declare(caller, 'call')}(${[...span, ...args].join(', ')})`;
  }
}

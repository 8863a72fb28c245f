/**
 * Writes a bound tree as a JavaScript expression over the scope `s`. Text from a formula reaches
 * the output only through `literal`; every name in it is made here.
 */
import type { FieldRead } from '../../library/fields';
import { elementAt, store } from '../../library/internal';
import { isObject } from '../../library/values';
import {
  type Bound,
  type Call,
  type Field,
  isSurelyNative,
  type Let,
  type Local,
} from '../../bind/bound';
import { absentValue, endsInLength, plainKeys, startsAtObject, summedName } from '../fast-path';

type Helper =
  | 'inherited'
  | 'resume'
  | 'resumeSum'
  | 'isRecordList'
  | 'readFrom'
  | 'holderOf'
  | 'blame'
  | 'inEntry';

/** How emitted code reaches what is outside it. Each gives an expression. */
export interface Linker {
  helper(name: Helper): string;
  callee(call: Call): string;
  object(value: unknown): string;
  slot(index: number): string;
  /** The text of a call that the linker writes by itself. */
  direct?(call: Call, args: readonly string[]): string | undefined;
  /** Present where errors carry no spans. Gives the text of a path, for its messages. */
  written?(field: Field): string;
}

/** A primitive, or plain data of them, as source text. `<` is escaped for modules put in a page. */
export function literal(value: unknown): string {
  if (typeof value === 'number') {
    return Object.is(value, -0) ? '(-0)' : value < 0 ? `(${value})` : String(value);
  }
  if (typeof value === 'bigint') return `(${value}n)`;
  return (
    JSON.stringify(value)?.replace(
      /[<\u2028\u2029]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ) ?? 'void 0'
  );
}

/** Past this many, arguments go in an array, and a ladder of tests is written flat. */
const FEW = 16;

const isObjectText = (name: string): string => `typeof ${name} === "object" && ${name} !== null`;

function nativeForm({ operation: { native } }: Call, [a, ...rest]: readonly string[]): string {
  if (native === 'same') return a;
  if (native === 'negate' || native === '!') return `(${native === '!' ? '!' : '-'}${a})`;
  if (native!.startsWith('Math.')) return `${native}(${[a, ...rest].join(', ')})`;
  return `(${a} ${native}${native === '==' || native === '!=' ? '=' : ''} ${rest[0]})`;
}

export class Emitter {
  private readonly declared = new Map<string, string>();
  private temporaries = new Set<string>();
  private readonly locals = new Map<Local, string>();
  private depth = 0;

  /** @param inline Whether reads and guards are written out at each use, or shared, which is smaller. */
  constructor(
    private readonly link: Linker,
    private readonly inline: boolean,
  ) {}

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
    let text = statements();
    this.temporaries = outer;
    if (own.has('entry')) text = this.pinned(text, 'entry');
    return own.size > 0 ? `let ${[...own].join(', ')}; ${text}` : text;
  }

  /** The variable for the table entry that a fault in the present block belongs to. */
  currentEntry(): string {
    return this.temporary('entry');
  }

  /** Statements whose faults belong to a table's entry. */
  private pinned(statements: string, entry: string): string {
    return `try { ${statements} } catch (e) { throw ${this.link.helper('inEntry')}(e, ${entry}); }`;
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
  private expand(
    prefix: string,
    operands: readonly string[],
    node: Call | Field,
    template: (names: string[], span: string[]) => string,
  ): string {
    const span = this.spanOf(node);
    if (!this.inline) {
      const names = operands.map((_, index) => `a${index}`);
      const spanNames = span.map((_, index) => `p${index}`);
      const body = this.block(() => `return ${template(names, spanNames)};`);
      return `${this.declare(`(${[...names, ...spanNames].join(', ')}) => { ${body} }`, prefix)}(${[...operands, ...span].join(', ')})`;
    }
    const names = operands.map((text, index) =>
      /^(s|[\d.]+)$/.test(text) ? text : this.temporary(`t${this.depth}_${index}`),
    );
    const assignments = operands.flatMap((text, index) =>
      text === names[index] ? [] : `${names[index]} = ${text}`,
    );
    return `(${[...assignments, template(names, span)].join(', ')})`;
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
        return `(${this.each(node.args)
          .map((link) => `${this.temporary('carry')} = ${link}`)
          .join(', ')})`;
      case 'branch':
        return this.ladder(this.each(node.args));
      case 'let':
        return this.let(node);
      case 'local':
        return this.locals.get(node.local)! + (node.local.lazy ? '()' : '');
    }
  }

  private let({ locals, args }: Let): string {
    const steps = locals.map((local, index) => this.define(local, args[index]));
    const body = this.expression(args[locals.length]);
    // An assignment gives its value, so the last local need not be read again.
    return `(${(body === this.locals.get(locals[locals.length - 1]) ? steps : [...steps, body]).join(', ')})`;
  }

  /** A lazy local is a function that remembers its value. */
  private define(local: Local, value: Bound): string {
    if (!this.locals.has(local)) this.locals.set(local, `local${this.locals.size}`);
    const name = this.temporary(this.locals.get(local)!);
    if (!local.lazy) {
      const entering = local.entry === undefined ? '' : `${this.currentEntry()} = ${local.entry}, `;
      return `${entering}${name} = ${this.expression(value)}`;
    }
    const [ready, kept] = [this.temporary(`${name}Ready`), this.temporary(`${name}Value`)];
    const compute = this.block(() => `${kept} = ${this.expression(value)}; ${ready} = true;`);
    const pinned = local.entry === undefined ? compute : this.pinned(compute, String(local.entry));
    return `${ready} = false, ${name} = () => { if (!${ready}) { ${pinned} } return ${kept}; }`;
  }

  private each(nodes: readonly Bound[]): string[] {
    return nodes.map((node) => this.expression(node));
  }

  private ladder(parts: string[]): string {
    const otherwise = parts.pop();
    const tests = parts.filter((_, index) => index % 2 === 0);
    if (tests.length <= FEW) {
      return `(${tests.map((test, index) => `${test} ? ${parts[index * 2 + 1]} : `).join('')}${otherwise})`;
    }
    // JavaScript parsers recurse into `? :` but not along `||`.
    const result = this.temporary('result');
    return `(${tests.map((test, index) => `${test} && (${result} = ${parts[index * 2 + 1]}, true) || `).join('')}(${result} = ${otherwise}), ${result})`;
  }

  /** The text of what `readFrom` needs to know of a field. */
  private description(node: Field, plain: boolean): string {
    const { steps, missing, numeric, summed, mapsLength, spare } = node;
    const written = this.link.written?.(node);
    const read: FieldRead = {
      steps,
      mapsLength,
      spare: spare && [],
      numeric: numeric || undefined,
      summed: summed || undefined,
      missing: missing === 'error' ? undefined : missing,
      written: written === steps.join('.') ? undefined : written,
    };
    // A name costs more gzipped bytes than it saves, and a plain path needs its description only on odd data.
    return !this.inline && plain ? literal(read) : this.declare(literal(read), 'field');
  }

  private field(node: Field): string {
    const { steps, missing, numeric } = node;
    const keys = plainKeys(node);
    const plain = keys.length === steps.length;
    const field = this.description(node, plain);
    return this.expand('read', [this.expression(node.base)], node, ([base], span) => {
      if (keys.length === 0) return this.remainder(node, field, base, 0, span);
      const value = this.temporary('v');
      const read = keys.reduceRight(
        (next: string, key, depth) => {
          const holder = depth === 0 ? base : this.temporary('h');
          const load = `typeof (${value} = ${depth === 0 ? base : `(h = ${value})`}[${literal(key)}])`;
          const lastTest = numeric ? '=== "number"' : `!== "function" && ${value} !== void 0`;
          const test = depth < steps.length - 1 ? `=== "object" && ${value} !== null` : lastTest;
          const absent =
            missing === 'error'
              ? ''
              : `${value} === void 0 && !Array.isArray(${holder}) ? ${literal(absentValue(node))} : `;
          const flag =
            this.inline && numeric && depth === steps.length - 1
              ? `typeof ${value} === "boolean" ? +${value} : `
              : '';
          return `${load} ${test} ? ${next} : ${flag}${absent}${this.link.helper('resume')}(${[field, holder, value, depth, ...span].join(', ')})`;
        },
        plain ? value : this.remainder(node, field, value, keys.length, span),
      );
      return startsAtObject(node)
        ? read
        : `${isObjectText(base)} ? ${read} : ${this.careful(field, base, 0, span)}`;
    });
  }

  private careful(field: string, holder: string, depth: number, span: readonly string[]): string {
    return `${this.link.helper('readFrom')}(${[field, holder, depth, ...span].join(', ')})`;
  }

  /** Reads what is left of a path after its plain keys. */
  private remainder(
    node: Field,
    field: string,
    holder: string,
    depth: number,
    span: readonly string[],
  ): string {
    const slow = this.careful(field, holder, depth, span);
    if (endsInLength(node, depth)) return `Array.isArray(${holder}) ? (${holder}).length : ${slow}`;
    const name = summedName(node, depth);
    if (name === undefined) return slow;
    const spanNames = span.map((_, index) => `p${index}`);
    const odd = `${this.link.helper('resumeSum')}(${[field, 'e', 'v', 'i', ...spanNames].join(', ')})`;
    const step = `const e = list[i], v = ${isObjectText('e')} ? e[${literal(name)}] : void 0; sum += typeof v === "number" ? v : ${odd};`;
    const loop = `(${['list', ...spanNames].join(', ')}) => { let sum = 0; for (let i = 0; i < list.length; i++) { ${step} } return sum; }`;
    return `${this.link.helper('isRecordList')}(${holder}) ? ${this.declare(loop, 'sum')}(${[holder, ...span].join(', ')}) : ${slow}`;
  }

  /** A computed key, which is guarded each time. */
  private index(node: Call, [holder, key, ...details]: readonly string[]): string {
    return this.expand('index', [holder, key], node, ([h, k], span) => {
      const value = this.temporary('v');
      const shadows = this.link.helper('inherited');
      const isSafe = `(typeof ${k} === "string" ? Object.prototype.hasOwnProperty.call(${h}, ${k}) : typeof ${k} === "number" && ${k} >= 0 && ${shadows}[${k}] === void 0)`;
      const isData = `(typeof (${value} = (${h})[${k}]) === "number" || ${value} !== void 0 && typeof ${value} !== "function")`;
      return `${isObjectText(h)} && ${isSafe} && ${isData} ? ${value} : ${this.body(node, [h, k, ...details], span)}`;
    });
  }

  private call(node: Call): string {
    const { operation } = node;
    const { native, lazy } = operation;
    const args = this.each(node.args).map((arg) => (lazy ? `() => ${arg}` : arg));
    const direct = this.link.direct?.(node, args);
    if (direct) return direct;
    if (operation === elementAt) return this.index(node, args);
    if (operation === store) {
      return this.expand(
        'store',
        [args[0]],
        node,
        ([target]) => `${target}[${args[1]}] = ${args[2]}, ${target}`,
      );
    }
    if (native && isSurelyNative(node)) return nativeForm(node, args);
    if (!native || args.length > FEW) return this.body(node, args, this.spanOf(node));
    // Two texts are equal just when JavaScript says so, as two numbers are.
    const onText =
      (native === '==' || native === '!=') && node.args.some(({ type }) => type === 'string');
    return this.expand('guard', args, node, (names, span) => {
      const tests = names
        .filter((name) => onText || !/^\d/.test(name))
        .map((name) => `typeof ${name} === "${onText ? 'string' : 'number'}"`);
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

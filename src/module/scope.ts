/** The imports and the constants at the top of a module. */
import { Names } from '../emit/javascript/names';
import { commentText } from '../emit/javascript/text';
import type * as runtime from '../runtime';

export type RuntimeName = keyof typeof runtime;

/** Past this, a list is broken into lines. */
const WIDTH = 100;

/** A list between brackets, with as many items on a line as fit. */
export function listText(items: readonly string[], [open, close] = ['[', ']']): string {
  const flat = items.join(', ');
  if (flat.includes('\n')) return linesText(items, [open.trim(), close.trim()]);
  if (flat.length <= WIDTH - 20) return open + flat + close;
  const lines = [' '];
  for (const item of items) {
    const last = lines.length - 1;
    const fits = lines[last] === ' ' || lines[last].length + item.length + 2 <= WIDTH;
    if (fits) lines[last] += ` ${item},`;
    else lines.push(`  ${item},`);
  }
  return `${open.trim()}\n${lines.join('\n')}\n${close.trim()}`;
}

/** A list between brackets, with one item on each line. */
export function linesText(items: readonly string[], [open, close] = ['[', ']']): string {
  if (items.length === 0) return open + close;
  return `${open}\n${items.map((item) => `  ${item.replaceAll('\n', '\n  ')},\n`).join('')}${close}`;
}

/** Its keys are plain names, and those with no value are left out. */
type Fields = Readonly<Record<string, string | undefined>>;

function eachFieldText(fields: Fields): string[] {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return given.map(([key, value]) => (key === value ? key : `${key}: ${value}`));
}

/** An object literal on one line. */
export function fieldsText(fields: Fields): string {
  const texts = eachFieldText(fields);
  return texts.length > 0 ? `{ ${texts.join(', ')} }` : '{}';
}

/** The same, with a line for each field if they do not fit on one. */
export function objectText(fields: Fields): string {
  const flat = fieldsText(fields);
  const fits = flat.length <= WIDTH - 4 && !flat.includes('\n');
  return fits ? flat : linesText(eachFieldText(fields), ['{', '}']);
}

export class ModuleScope {
  readonly names = new Names();
  private readonly imports = new Map<string, string>();
  private readonly declared = new Map<string, string>();
  private readonly lines: string[] = [];

  /** The local name of something that the runtime exports. */
  runtime(name: RuntimeName): string {
    if (!this.imports.has(name)) this.imports.set(name, this.names.take(name));
    return this.imports.get(name)!;
  }

  /** A call into the runtime that a bundler may drop if nothing uses its result. */
  pureCall(name: RuntimeName, ...args: string[]): string {
    return `/* @__PURE__ */ ${this.runtime(name)}(${args.join(', ')})`;
  }

  /** The name of a constant. Values with the same text are one constant. */
  declare(name: string, value: string): string {
    if (!this.declared.has(value)) {
      this.declared.set(value, this.names.take(name));
      this.lines.push(`const ${this.declared.get(value)} = ${value};`);
    }
    return this.declared.get(value)!;
  }

  /** Starts a paragraph of constants. */
  heading(comment: string): void {
    if (this.lines.at(-1)?.startsWith('\n// ')) this.lines.pop();
    this.lines.push(`\n// ${commentText(comment)}`);
  }

  importText(): string {
    const names = [...this.imports].sort(([a], [b]) => (a < b ? -1 : 1));
    const texts = names.map(([name, local]) => (name === local ? name : `${name} as ${local}`));
    return `import ${listText(texts, ['{ ', ' }'])} from "formulith/runtime";`;
  }

  constantsText(): string {
    const isEmpty = this.lines.at(-1)?.startsWith('\n// ');
    return this.lines.slice(0, isEmpty ? -1 : undefined).join('\n');
  }
}

/** The bookkeeping of emitted source: the names that it declares, and each block's temporaries. */
import type { Call, Field } from '../../bind/bound';
import type { Linker } from './linker';

/** A name for each item: `a0`, `a1` and so on. */
export const numbered = (prefix: string, items: readonly unknown[]): string[] =>
  items.map((_, index) => `${prefix}${index}`);

/** Arguments, parameters, or expressions to be computed in turn. */
export const inParentheses = (items: readonly (string | number)[]): string =>
  `(${items.join(', ')})`;

/** Writes an expression, given names for its operands and for its span. */
export type Template = (names: string[], span: string[]) => string;

/** The scope or a number, which is as cheap to repeat as a temporary is. */
const REPEATABLE = /^(s|[\d.]+)$/;

export class Names {
  private readonly declared = new Map<string, string>();
  private temporaries = new Set<string>();
  /** How deep the node being written is. Nodes at one depth share their temporaries. */
  protected depth = 0;

  constructor(readonly link: Linker) {}

  /** Names a value once, ahead of the code that uses it. */
  declare(text: string, prefix: string): string {
    if (!this.declared.has(text)) this.declared.set(text, `${prefix}${this.declared.size}`);
    return this.declared.get(text)!;
  }

  declarations(): string {
    return [...this.declared].map(([text, name]) => `const ${name} = ${text};\n`).join('');
  }

  /** Puts the `let` for their temporaries ahead of some statements. */
  block(statements: () => string): string {
    const outer = this.temporaries;
    const own = new Set<string>();
    this.temporaries = own;
    const text = statements();
    this.temporaries = outer;
    return own.size > 0 ? `let ${[...own].join(', ')}; ${text}` : text;
  }

  /** Has the present block declare a variable. */
  temporary(name: string): string {
    this.temporaries.add(name);
    return name;
  }

  /** The arguments that tell an error where a node is. */
  protected spanOf(node: Call | Field): string[] {
    return [String(node.start), String(node.end)];
  }

  /** An expression that uses its operands more than once. */
  expand(
    _prefix: string,
    operands: readonly string[],
    node: Call | Field,
    template: Template,
  ): string {
    const names = operands.map((text, index) =>
      REPEATABLE.test(text) ? text : this.temporary(`t${this.depth}_${index}`),
    );
    const assignments = operands.flatMap((text, index) =>
      text === names[index] ? [] : `${names[index]} = ${text}`,
    );
    return inParentheses([...assignments, template(names, this.spanOf(node))]);
  }
}

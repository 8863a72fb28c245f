/** Writes for a module, where size counts: each guard is one function that all share. */
import { Emitter } from '../../../backends/source/emit';
import { inParentheses, numbered, type Template } from '../../../backends/source/names';
import type { Call, Field } from '../../../bind/bound';

const FUNCTION = /^const \w+ = \([^()]*\) => /;

/** What is the same in two functions that differ only in their literals. */
const shapeOf = (line: string): string => line.replace(/"(?:[^"\\]|\\.)*"|\d+/g, '');

export class ModuleEmitter extends Emitter {
  /** A workbook's errors carry no spans. */
  protected override spanOf(): string[] {
    return [];
  }

  protected override body(node: Call, args: readonly string[], span: readonly string[]): string {
    // A built-in throws only faults, which need nothing added where there are no spans.
    if (node.operation.plugin) return super.body(node, args, span);
    return `${this.link.callee(node)}.body${inParentheses(args)}`;
  }

  override expand(
    prefix: string,
    operands: readonly string[],
    _node: Call | Field,
    template: Template,
  ): string {
    const names = numbered('a', operands);
    const body = this.block(() => `return ${template(names, [])};`);
    const shared = this.declare(`${inParentheses(names)} => { ${body} }`, prefix);
    return shared + inParentheses(operands);
  }

  /** The values in their order, and then the functions with like beside like, which gzip rewards. */
  override declarations(): string {
    const lines = super.declarations().split(/(?<=;\n)(?=const )/);
    const functions = lines
      .filter((line) => FUNCTION.test(line))
      .map((line) => ({ line, shape: shapeOf(line) }))
      .sort((one, other) => Number(one.shape > other.shape) - Number(one.shape < other.shape))
      .map(({ line }) => line);
    return [...lines.filter((line) => !FUNCTION.test(line)), ...functions].join('');
  }
}

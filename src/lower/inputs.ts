/**
 * Follows which input a value is, so that a read can test first for the type that the table's
 * `.d.ts` declares. Data of another type fails that test, and is then read the slow way.
 */
import type { Path } from '../analysis/paths';
import type { Expr, Test } from '../program/nodes';
import type { ExpectedInputs, InputKind } from '../types/inputs';

/** Games often give 0 and 1 for a boolean, so that kind is not counted on. */
const TESTS: Partial<Record<InputKind, Test>> = {
  number: 'isNumber',
  text: 'isText',
  list: 'isArray',
};

export class InputPaths {
  private readonly paths: Map<Expr, Path>;

  constructor(
    inputs: Expr,
    private readonly expected?: ExpectedInputs,
  ) {
    this.paths = new Map([[inputs, []]]);
  }

  /** Notes that a value is at some keys under another. A null key is any element. */
  note(value: Expr, holder: Expr, keys: Path): void {
    const path = this.expected && this.paths.get(holder);
    if (path) this.paths.set(value, [...path, ...keys]);
  }

  /** The test that the value at some keys under another is expected to pass. */
  testFor(holder: Expr, keys: Path): Test | undefined {
    const path = this.paths.get(holder);
    const kind = path && this.expected?.([...path, ...keys]);
    return kind && TESTS[kind];
  }
}

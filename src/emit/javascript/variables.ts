/**
 * Gives each variable of a function its JavaScript variable. A value that is only read in order to
 * be checked shares one with the checked value, so that the code reads `let level = inputs.level`
 * and then mends `level` if it has to.
 */
import type { Block, Func, Let, Variable } from '../../program/nodes';
import { blocksOf, countReads } from '../../program/walk';
import type { Names } from './names';

export class Variables {
  /** How many times each is read. */
  readonly reads: ReadonlyMap<Variable, number>;
  /** The later variable that takes over from one. */
  private readonly heirs = new Map<Variable, Variable>();
  /** The variable of which one is only another name, with a narrower type. */
  private readonly originals = new Map<Variable, Variable>();
  private readonly names = new Map<Variable, string>();

  constructor(
    func: Func,
    private readonly scope: Names,
  ) {
    this.reads = countReads(func.body);
    this.survey(func.body);
  }

  private survey(block: Block): void {
    const defined = new Set<Variable>();
    for (const stmt of block) {
      for (const inner of blocksOf(stmt)) this.survey(inner);
      if (stmt.kind !== 'let') continue;
      const { variable, value } = stmt;
      const checked = value.kind === 'check' ? value.args[1] : undefined;
      if (checked?.kind === 'variable' && defined.has(checked) && this.isLastUse(stmt, checked)) {
        this.heirs.set(checked, variable);
      }
      if (value.kind === 'variable') this.originals.set(variable, value);
      else defined.add(variable);
    }
  }

  private isLastUse(stmt: Let, variable: Variable): boolean {
    return countReads([stmt]).get(variable) === this.reads.get(variable);
  }

  /** Whether a later statement may assign to its JavaScript variable. */
  isMended(variable: Variable): boolean {
    return this.heirs.has(variable);
  }

  /** Whether a check has the JavaScript variable of the value that it checks. */
  mends({ variable, value }: Let): boolean {
    return value.kind === 'check' && this.heirs.get(value.args[1] as Variable) === variable;
  }

  nameOf(given: Variable): string {
    let variable = given;
    while (this.originals.has(variable)) variable = this.originals.get(variable)!;
    let { name } = variable;
    while (this.heirs.has(variable)) {
      variable = this.heirs.get(variable)!;
      name = variable.name ?? name;
    }
    if (!this.names.has(variable)) this.names.set(variable, this.scope.take(name ?? 'value'));
    return this.names.get(variable)!;
  }
}

/** Lowers the bound trees of one function. */
import type { Bound, Let } from '../bind/bound';
import { constant, variable } from '../program/make';
import type { Expr, SiteOf } from '../program/nodes';
import { DYNAMIC, HOST } from '../program/type';
import type { Site } from '../run/sites';
import type { Span } from '../syntax/ast';
import type { ExpectedInputs } from '../types/inputs';
import { lowerLadder, lowerLogical } from './branches';
import { lowerCall } from './calls';
import { Code } from './code';
import type { EntryReader, Lowering, Place } from './context';
import { FORMS } from './forms';
import { InputPaths } from './inputs';
import { lowerEach } from './loops';
import type { Model } from './model';
import { boundType, defineLocals } from './once';
import type { Plan } from './plan';
import { lowerField, lowerHolder } from './reads';
import { rowsOfConstant, withoutRows } from './records';

/** Thrown where a function would pass its `Budget`. */
export class TooLarge extends Error {}

/** How many nodes one function may hold, and how deep they may nest. */
export interface Budget {
  readonly nodes: number;
  readonly depth: number;
}

export const NO_BUDGET: Budget = { nodes: Infinity, depth: Infinity };

/** Every so many levels a value goes into a variable, which bounds the depth of an expression. */
const EXPRESSION_DEPTH = 24;

export class FunctionLowering<Reader extends EntryReader> implements Lowering {
  readonly code = new Code();
  readonly inputs = variable(DYNAMIC, 'inputs');
  readonly paths: InputPaths;
  readonly reader: Reader;
  place!: Place;
  /** How many nodes it has lowered. */
  nodes = 0;
  private depth = 0;
  /** The value of the link before, in a long run of operators. */
  private carried: Expr | undefined;

  constructor(
    readonly model: Model,
    readonly plan: Plan,
    private readonly budget: Budget,
    readerFor: (lowering: Lowering) => Reader,
    expected?: ExpectedInputs,
  ) {
    this.paths = new InputPaths(this.inputs, expected);
    this.reader = readerFor(this);
  }

  value(node: Bound): Expr {
    if (++this.nodes > this.budget.nodes || ++this.depth > this.budget.depth) throw new TooLarge();
    let value = this.dispatch(node);
    // The binder has left out the conversion of what it knows to be a number.
    if (value.type === DYNAMIC) value = this.code.narrow(value, boundType(node));
    return this.depth-- % EXPRESSION_DEPTH === 0 ? this.code.keep(value) : value;
  }

  data(node: Bound): Expr {
    return withoutRows(this.code, this.value(node));
  }

  site(span: Span, details?: Site): SiteOf {
    const { model } = this;
    const { entry, number, loops } = this.place;
    const own = model.numberOf(entry);
    const isVaried = number !== undefined || loops.length > 0;
    const site = Object.assign(
      { entry: isVaried ? undefined : own },
      model.pointAt(entry, span),
      details,
    );
    const args = isVaried ? [number ?? constant(own), ...loops] : [];
    return { kind: 'site', type: HOST, site, args };
  }

  private let(node: Let): Expr {
    const { place } = this;
    const outer = place.called;
    const body = defineLocals(this, node);
    place.called = node.called?.name ?? outer;
    const value = this.value(body);
    place.called = outer;
    return value;
  }

  private dispatch(node: Bound): Expr {
    switch (node.kind) {
      case 'constant':
        return (Array.isArray(node.value) && rowsOfConstant(node.value)) || constant(node.value);
      case 'scope':
        return this.inputs;
      case 'holder':
        return lowerHolder(this, node);
      case 'field':
        return lowerField(this, node);
      case 'slot':
        return this.reader.entry(this.model.table.entries[node.index]);
      case 'call':
        return (FORMS[node.operation.form!] ?? lowerCall)(this, node);
      case 'branch':
        return lowerLadder(this, node.args);
      case 'logical':
        return lowerLogical(this, node);
      case 'chain':
        for (const link of node.args) this.carried = this.code.keep(this.value(link));
        return this.carried!;
      case 'carry':
        return this.carried!;
      case 'let':
        return this.let(node);
      case 'each':
        return lowerEach(this, node);
      case 'local':
        return this.place.locals.get(node.local)!();
    }
  }
}

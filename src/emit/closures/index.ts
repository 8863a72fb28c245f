/** Runs the functions of a typed program without generating code. */
import { meter } from '../../library/meter';
import type { Action, Block, Expr, Func, Primitive, Stmt, Variable } from '../../program/nodes';
import { required, type RowType } from '../../program/type';
import * as routines from '../../run/routines';
import type { Running } from '../../run/running';
import { failed, type Site, within } from '../../run/sites';
import type { Evaluation } from '../../run/evaluation';
import { functionOf } from './operators';
import { indexOf, recordsOf, rowsOf } from './rows';

type Callable = (...args: unknown[]) => unknown;
type Holder = Record<string | number, unknown>;

const NO_INPUTS = Object.freeze({});

class Call {
  private readonly values = new Map<Variable, unknown>();

  constructor(private readonly table: Running) {}

  run({ parameters, body }: Func, args: readonly unknown[]): unknown {
    parameters.forEach((parameter, at) => this.values.set(parameter, args[at]));
    return this.block(body)?.value;
  }

  private all(exprs: readonly Expr[]): unknown[] {
    return exprs.map((expr) => this.value(expr));
  }

  private primitive({ operator, args }: Primitive): unknown {
    if (operator === '&&') return this.value(args[0]) && this.value(args[1]);
    if (operator === '||') return this.value(args[0]) || this.value(args[1]);
    if (operator === '??') return this.value(args[0]) ?? this.value(args[1]);
    if (operator !== 'record') return functionOf(operator)(...this.all(args));
    const { sheet } = required(args[0].type) as RowType;
    return recordsOf(sheet)[this.value(args[0]) as number];
  }

  private value(node: Expr | Action): unknown {
    switch (node.kind) {
      case 'variable':
        return this.values.get(node);
      case 'constant':
        return node.value;
      case 'primitive':
        return this.primitive(node);
      case 'choice':
        return this.value(node.args[this.value(node.args[0]) ? 1 : 2]);
      case 'load':
        return (this.value(node.args[0]) as Holder)[node.key];
      case 'rows':
        return rowsOf(node.sheet);
      case 'findRow':
        return indexOf(node.sheet)[this.value(node.args[0]) as string];
      case 'cell':
        return node.column.values[(this.value(node.args[0]) as number) - 1];
      case 'list':
        return this.all(node.args);
      case 'record':
        return Object.fromEntries(node.names.map((name, at) => [name, this.value(node.args[at])]));
      case 'site':
        if (node.args.length === 0) return node.site;
        return within(node.site, ...(this.all(node.args) as [number]));
      case 'callee':
        return node.callee;
      case 'table':
        return this.table;
      case 'routine':
        return (routines[node.name] as Callable)(...this.all(node.args));
      case 'operation': {
        const args = this.all(node.args);
        const { callee } = node.callee;
        try {
          return callee.body(...args);
        } catch (thrown) {
          throw failed(thrown, this.value(node.site) as Site, callee);
        }
      }
      case 'function':
        return new Call(this.table).run(node.func, this.all(node.args));
      case 'entry':
        return (this.value(node.args[0]) as Evaluation).read(this.value(node.args[1]) as number);
      case 'draw':
        return node.random();
      case 'check':
        return this.value(this.value(node.args[0]) ? node.args[1] : node.otherwise);
      case 'thunk':
        return () => this.block(node.body)?.value;
    }
  }

  private block(block: Block): { value: unknown } | undefined {
    for (const stmt of block) {
      const returned = this.statement(stmt);
      if (returned) return returned;
    }
    return undefined;
  }

  private statement(stmt: Stmt): { value: unknown } | undefined {
    switch (stmt.kind) {
      case 'let':
      case 'declare':
      case 'assign':
        this.values.set(stmt.variable, stmt.value && this.value(stmt.value));
        return;
      case 'if':
        return this.block(this.value(stmt.test) ? stmt.then : stmt.otherwise);
      case 'switch': {
        const subject = this.value(stmt.subject);
        return this.block(
          stmt.cases.find(({ value }) => value === subject)?.body ?? stmt.otherwise,
        );
      }
      case 'for': {
        const list = this.value(stmt.list) as unknown[];
        const { length } = list;
        for (let at = 0; at < length && !(stmt.until && this.value(stmt.until)); at++) {
          this.values.set(stmt.index, at).set(stmt.item, list[at]);
          this.block(stmt.body);
        }
        return;
      }
      case 'push':
        (this.value(stmt.list) as unknown[]).push(this.value(stmt.value));
        return;
      case 'store':
        (this.value(stmt.object) as Holder)[stmt.key] = this.value(stmt.value);
        return;
      case 'spend':
        meter.spent += this.value(stmt.steps) as number;
        if (meter.spent <= stmt.limit) return;
        throw routines.overspent(this.value(stmt.site) as Site, stmt.limit);
      case 'startCounting':
        meter.spent = 0;
        return;
      case 'return':
        return { value: this.value(stmt.value) };
    }
  }
}

export function toClosures(func: Func, table: Running): Callable {
  const { exported } = func;
  if (!exported) return (...args) => new Call(table).run(func, args);
  return (inputs, ...args) => {
    try {
      return new Call(table).run(func, [inputs ?? NO_INPUTS, ...args]);
    } catch (thrown) {
      throw table.failure(thrown, inputs, exported.entry);
    }
  };
}

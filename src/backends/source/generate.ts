/** Runs emitted source in this process. The only place where Formulith calls `Function`. */
import type { Bound, Call } from '../../bind/bound';
import type { Settings } from '../../bind/dialect';
import {
  holderOf,
  inherited,
  isCollection,
  isRecordList,
  readFrom,
  resume,
  resumeSum,
} from '../../library/fields';
import { CompileError } from '../../syntax/errors';
import { blame, Fault, inElement } from '../../syntax/fault';
import type { Closure } from '../closures/closure';
import { Emitter } from './emit';
import type { Linker } from './linker';

const HELPERS = {
  inherited,
  resume,
  resumeSum,
  isRecordList,
  readFrom,
  holderOf,
  blame,
  isCollection,
  inElement,
};

let allowed: boolean | undefined;

function hostAllowsCode(): boolean {
  try {
    allowed ??= new Function('return true')() as boolean;
  } catch {
    allowed = false;
  }
  return allowed;
}

/**
 * A JavaScript parser recurses into each level of an expression, with far larger frames than
 * closures have.
 */
const MOST_DEPTH = 100;

function isShallow(node: Bound, room = MOST_DEPTH): boolean {
  if (room <= 0) return false;
  if (node.kind === 'field') return isShallow(node.base, room - 1);
  return !('args' in node) || node.args.every((arg) => isShallow(arg, room - 1));
}

/** Whether these settings lead to generated code for some trees. */
export function generates({ backend }: Settings, trees: readonly Bound[]): boolean {
  if (backend === 'closures') return false;
  if (backend === 'auto' || hostAllowsCode()) {
    return hostAllowsCode() && trees.every((tree) => isShallow(tree));
  }
  throw new Fault(
    'CODEGEN_FORBIDDEN',
    'This host forbids generating code. Use backend "auto" or "closures", or run "formulith build".',
    undefined,
    CompileError,
  );
}

/** The source of one function, and the values that it is handed. */
export class Generator implements Linker {
  readonly emitter: Emitter = new Emitter(this);
  private readonly linked = new Map<unknown, string>();
  private readonly callees = new Map<unknown, Map<string, string>>();

  object(value: unknown): string {
    if (!this.linked.has(value)) this.linked.set(value, `x${this.linked.size}`);
    return this.linked.get(value)!;
  }

  helper(name: keyof typeof HELPERS): string {
    return this.object(HELPERS[name]);
  }

  /** Calls of one operation share a callee, so that a long formula links few values. */
  callee({ operation, callee }: Call): string {
    const byName = this.callees.get(operation) ?? new Map<string, string>();
    this.callees.set(operation, byName);
    if (!byName.has(callee.name)) byName.set(callee.name, this.object(callee));
    return byName.get(callee.name)!;
  }

  slot(index: number): string {
    return `slot${index}`;
  }

  /** Makes a function from its parameters and its statements. */
  finish<Result>(parameters: string, statements: () => string): Result {
    const body = this.emitter.block(statements);
    // Parameters, because V8 treats them as constants without the checks that a `const` needs.
    const source = `"use strict";\n${this.emitter.declarations()}return function (${parameters}) { ${body} };`;
    return new Function(...this.linked.values(), source)(...this.linked.keys()) as Result;
  }
}

/** A tree as a function that throws bare faults. */
export function generateClosure(tree: Bound): Closure {
  const generator = new Generator();
  return generator.finish('s', () => `return ${generator.emitter.expression(tree)};`);
}

/**
 * The back end for formulas that await a plugin. Waiting costs far more than walking a tree, so
 * this one walks it, and no other formula pays for promises.
 */
import type { Bound, Call } from '../bind/bound';
import { readFrom } from '../library/fields';
import { blame } from '../syntax/fault';
import { invoke } from './closures/calls';
import type { Scope } from './closures/closure';
import { toClosure } from './closures/closures';

function awaits(node: Bound): boolean {
  if (node.kind === 'call' && node.operation.async === true) return true;
  if (node.kind === 'field') return awaits(node.base);
  return 'args' in node && node.args.some(awaits);
}

/** Values travel in a box, so that awaiting one never calls a `then` found in the scope. */
type Boxed = readonly [unknown];

/** Thrown through a synchronous lazy body whose argument is not ready. */
const NOT_READY = Symbol('not ready');

/** Runs a synchronous lazy body again each time it asks for an argument that has to be awaited. */
async function replay(node: Call, scope: Scope): Promise<Boxed> {
  const answers: (() => unknown)[] = [];
  for (;;) {
    let asked = 0;
    let wanted: Bound | undefined;
    const thunks = node.args.map((arg) => () => {
      if (asked < answers.length) return answers[asked++]();
      wanted ??= arg;
      throw NOT_READY;
    });
    try {
      const value = invoke(node, thunks);
      if (!wanted) return [value];
    } catch (thrown) {
      if (!wanted) throw thrown;
    }
    try {
      const [value] = await run(wanted, scope);
      answers.push(() => value);
    } catch (thrown) {
      answers.push(() => {
        throw thrown;
      });
    }
  }
}

async function call(node: Call, scope: Scope, carried: unknown): Promise<Boxed> {
  const { operation, callee, start, end } = node;
  if (operation.lazy && !operation.async) {
    return node.args.some(awaits) ? replay(node, scope) : [toClosure(node)(scope)];
  }
  const values: unknown[] = [];
  for (const arg of node.args) {
    if (!operation.lazy) {
      const [value] = await run(arg, scope, carried);
      values.push(value);
    } else if (awaits(arg)) {
      values.push(async () => (await run(arg, scope))[0]);
    } else {
      values.push(() => toClosure(arg)(scope));
    }
  }
  try {
    return [operation.async ? await callee.body(...values) : callee.body(...values)];
  } catch (thrown) {
    throw blame(thrown, callee.name, start, end);
  }
}

/** Whether an operand is the value of a logical operator, whatever comes after it. */
function settles(operator: string, value: unknown): boolean {
  if (operator === '??') return value != null;
  return operator === '&&' ? !value : Boolean(value);
}

export async function run(node: Bound, scope: Scope, carried?: unknown): Promise<Boxed> {
  switch (node.kind) {
    case 'carry':
      return [carried];
    case 'field': {
      const [base] = await run(node.base, scope, carried);
      return [readFrom({ ...node, spare: undefined }, base, 0, node.start, node.end)];
    }
    case 'call':
      return call(node, scope, carried);
    case 'chain':
      for (const link of node.args) [carried] = await run(link, scope, carried);
      return [carried];
    case 'branch': {
      const last = node.args.length - 1;
      for (let index = 0; index < last; index += 2) {
        const [holds] = await run(node.args[index], scope);
        if (holds) return run(node.args[index + 1], scope);
      }
      return run(node.args[last], scope);
    }
    case 'logical': {
      let value: unknown;
      for (const arg of node.args) {
        [value] = await run(arg, scope, carried);
        if (settles(node.operator, value)) break;
      }
      return [value];
    }
    default:
      return [toClosure(node)(scope)];
  }
}

/**
 * The back end for formulas that await a plugin. Waiting costs far more than walking a tree, so
 * this one walks it, and no other formula pays for promises.
 */
import { readFrom } from '../library/fields';
import { blame } from '../syntax/fault';
import type { Bound, Call } from '../bind/bound';
import { invoke } from './closures/calls';
import { toClosure } from './closures/closures';
import type { Scope } from './closures/closure';

function awaits(node: Bound): boolean {
  return (
    (node.kind === 'call' && node.operation.async === true) ||
    (node.kind === 'field' ? awaits(node.base) : 'args' in node && node.args.some(awaits))
  );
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
    answers.push(
      await run(wanted, scope).then(
        ([value]) =>
          () =>
            value,
        (thrown: unknown) => () => {
          throw thrown;
        },
      ),
    );
  }
}

async function call(node: Call, scope: Scope, carried: unknown): Promise<Boxed> {
  const { operation, callee, start, end } = node;
  if (operation.lazy && !operation.async) {
    return node.args.some(awaits) ? replay(node, scope) : [toClosure(node)(scope)];
  }
  const values: unknown[] = [];
  for (const arg of node.args) {
    if (!operation.lazy) values.push((await run(arg, scope, carried))[0]);
    else {
      values.push(
        awaits(arg) ? async () => (await run(arg, scope))[0] : () => toClosure(arg)(scope),
      );
    }
  }
  try {
    return [operation.async ? await callee.body(...values) : callee.body(...values)];
  } catch (thrown) {
    throw blame(thrown, callee.name, start, end);
  }
}

export async function run(node: Bound, scope: Scope, carried?: unknown): Promise<Boxed> {
  switch (node.kind) {
    case 'carry':
      return [carried];
    case 'field':
      return [
        readFrom(
          { ...node, spare: undefined },
          (await run(node.base, scope, carried))[0],
          0,
          node.start,
          node.end,
        ),
      ];
    case 'call':
      return call(node, scope, carried);
    case 'chain':
      for (const link of node.args) [carried] = await run(link, scope, carried);
      return [carried];
    case 'branch': {
      let index = 0;
      while (index < node.args.length - 1 && !(await run(node.args[index], scope))[0]) index += 2;
      return run(node.args[Math.min(index + 1, node.args.length - 1)], scope);
    }
    case 'logical': {
      let value: unknown;
      for (const arg of node.args) {
        [value] = await run(arg, scope, carried);
        if (node.operator === '??' ? value != null : !value === (node.operator === '&&')) break;
      }
      return [value];
    }
    default:
      return [toClosure(node)(scope)];
  }
}

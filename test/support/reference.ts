/**
 * A plain interpreter of the standard language, straight off the AST. It uses each record's body
 * and JavaScript's own conversions, and nothing of the binder, its folding or the back ends' fast
 * paths.
 */
import { standardFunctions, standardOperators } from '../../src/dialects/standard/functions';

export class Absent extends Error {}

const CONVERT = { number: Number, string: String, boolean: Boolean };

function own(holder, key) {
  return holder != null &&
    typeof holder !== 'number' &&
    typeof holder !== 'boolean' &&
    Object.hasOwn(Object(holder), key)
    ? holder[key]
    : undefined;
}

export function interpret(ast, scope, { missing = 'error', rounding = 'binary' } = {}) {
  function apply(written, nodes, optional = () => false) {
    const operation =
      written.select?.(
        nodes.map(() => 'unknown'),
        { rounding },
      ) ?? written;
    const types = Object.values(operation.params);
    const thunks = nodes.map((node, index) => () => {
      const type = types[Math.min(index, types.length - 1)];
      const result = value(node, optional(index));
      return typeof type === 'string' && type in CONVERT ? CONVERT[type](result) : result;
    });
    return operation.body.apply(
      { textLength: Infinity },
      operation.lazy ? thunks : thunks.map((thunk) => thunk()),
    );
  }

  function path(node, mode, last = true) {
    const found = (result) => {
      if (result === undefined && mode === 'error') throw new Absent();
      return result === undefined && mode === 'zero' && last ? 0 : result;
    };
    if ('name' in node || 'path' in node) {
      return found(own(scope, node.name ?? node.path.replace(/.*\//, '')));
    }
    if (!('object' in node)) return value(node, mode === 'undefined');
    const holder = path(node.object, mode, false);
    if (node.type === 'WildcardExpression') {
      const nested =
        Array.isArray(holder) &&
        Array.isArray(mode === 'undefined' ? holder[0] : holder.find((element) => element != null));
      return found(nested ? holder.flat() : holder);
    }
    if (node.type === 'MemberExpression' && Array.isArray(holder) && node.property !== 'length') {
      return holder.map((element) => found(own(element, node.property)));
    }
    const key = node.index ? value(node.index) : node.property;
    return found(
      own(
        holder,
        typeof key === 'number' && key < 0 && holder?.length !== undefined
          ? holder.length + key
          : String(key),
      ),
    );
  }

  function value(node, optional = false) {
    const operator = (fixity) =>
      standardOperators.find(
        (candidate) => candidate.name === node.op && candidate.fixity === fixity,
      );
    switch (node.type) {
      case 'NumberLiteral':
      case 'StringLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'NullLiteral':
        return null;
      case 'ArrayLiteral':
        return node.elements.map((element) => value(element));
      case 'UnaryOp':
        return apply(operator('prefix'), [node.argument]);
      case 'BinaryOp':
        return apply(
          operator('infix'),
          [node.left, node.right],
          (index) => node.op === '??' && (index === 0 || optional),
        );
      case 'TernaryOp':
        return value(value(node.condition) ? node.consequent : node.alternate, optional);
      case 'CallExpression':
        return apply(
          standardFunctions.find(({ name }) => name === node.callee.name),
          node.arguments,
          () => ['isnull', 'coalesce'].includes(node.callee.name),
        );
      default:
        return path(node, optional ? 'undefined' : missing);
    }
  }

  return value(ast);
}

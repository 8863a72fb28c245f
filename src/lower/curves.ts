/** Lowers what searches constant thresholds: `lookup` and `interpolate`. */
import type { Bound, Call } from '../bind/bound';
import { choice, constant, primitive } from '../program/make';
import type { Expr } from '../program/nodes';
import { NUMBER } from '../program/type';
import { conditional } from './branches';
import { attemptBody, lowerCall } from './calls';
import type { Lowering } from './context';

const listIn = (node: Bound | undefined): readonly unknown[] | undefined =>
  node?.kind === 'constant' && Array.isArray(node.value) ? node.value : undefined;

const isSorted = (values: readonly unknown[]): values is readonly number[] =>
  values.every(
    (value, at) => typeof value === 'number' && value >= Number(values[at - 1] ?? value),
  );

/** The two lists of a call, if they are constants that its body would never refuse. */
function pointsOf({ args }: Call): [readonly number[], readonly unknown[]] | undefined {
  const [thresholds, values] = [listIn(args[1]), listIn(args[2])];
  const match = thresholds && thresholds.length > 0 && thresholds.length === values?.length;
  return match && isSorted(thresholds) ? [thresholds, values] : undefined;
}

const frozen = (values: readonly unknown[]): Expr => constant(Object.freeze(values));

export function lowerLookup(lowering: Lowering, node: Call): Expr {
  const [thresholds, values] = pointsOf(node) ?? [];
  if (!thresholds) return lowerCall(lowering, node);
  const { code } = lowering;
  const x = code.keep(lowering.data(node.args[0]));
  const value = primitive('threshold', x, constant(thresholds), constant(values));
  const isCovered = primitive('>=', x, constant(thresholds[0]));
  // The thresholds alone are enough for the body to say that `x` is below them all.
  const first = frozen(thresholds.slice(0, 1));
  return code.check(isCovered, value, attemptBody(lowering, node, [x, first, first]), value.type);
}

export function lowerInterpolation(lowering: Lowering, node: Call): Expr {
  const [xs, ys] = pointsOf(node) ?? [];
  const areNumbers = ys?.every((y) => typeof y === 'number');
  if (!xs || xs.length < 2 || !areNumbers) return lowerCall(lowering, node);
  const { code } = lowering;
  const x = code.keep(lowering.data(node.args[0]));
  const at = (list: readonly unknown[], index: Expr): Expr =>
    code.keep(primitive('at', constant(list), index));

  function inSegment(): Expr {
    const starts = xs!.slice(0, -1);
    const index = code.let(
      primitive('threshold', x, frozen(starts), frozen([...starts.keys()])),
      NUMBER,
      'point',
    );
    const next = code.keep(primitive('+', index, constant(1)));
    const [x0, y0] = [at(xs!, index), at(ys!, index)];
    const t = code.keep(
      primitive('/', primitive('-', x, x0), primitive('-', at(xs!, next), x0)),
      't',
    );
    return primitive('+', y0, primitive('*', primitive('-', at(ys!, next), y0), t));
  }

  const isBelow = primitive('<', x, constant(xs[0]));
  const isBelowEnd = primitive('<', x, constant(xs.at(-1)));
  const isBeyond = primitive('>=', x, constant(xs.at(-1)));
  const fromEnd = (): Expr => choice(isBeyond, constant(ys!.at(-1)), constant(NaN));
  const fromStart = (): Expr => conditional(code, isBelow, () => constant(ys![0]), inSegment);
  return conditional(code, isBelowEnd, fromStart, fromEnd);
}

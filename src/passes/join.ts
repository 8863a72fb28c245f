/**
 * Joins loops over the same list, and branches on the same value, by moving the later one up to the
 * earlier. Each total still adds its terms in the order of the list. What draws is never moved.
 *
 * A fault that `iferror` catches must come after the same draws as it did. So where one may be
 * caught, nothing is moved past a draw either, nor into a loop that draws.
 */
import { isConstant } from '../program/make';
import type { Block, Case, For, Func, Stmt, Switch, Variable } from '../program/nodes';
import { keyOf } from '../program/same';
import { isScalar, required } from '../program/type';
import { eachExprIn, eachStmt, effectOf, mapBlocks, substitute } from '../program/walk';

/** The variables from outside a statement that it reads, and those that it gives a value. */
interface Footprint {
  readonly reads: Set<Variable>;
  readonly writes: Set<Variable>;
}

/** A statement looks no further back than this for one to join. */
const MOST_PASSED = 500;

const footprints = new WeakMap<Stmt, Footprint>();

function footprintOf(stmt: Stmt): Footprint {
  if (footprints.has(stmt)) return footprints.get(stmt)!;
  const reads = new Set<Variable>();
  const writes = new Set<Variable>();
  const own: Variable[] = [];
  eachExprIn([stmt], (expr) => {
    if (expr.kind === 'variable') reads.add(expr);
  });
  eachStmt([stmt], (inner) => {
    if (inner.kind === 'for') own.push(inner.item, inner.index);
    if (inner.kind === 'push') writes.add(inner.list);
    if ('variable' in inner) writes.add(inner.variable);
    if (inner !== stmt && (inner.kind === 'let' || inner.kind === 'declare')) {
      own.push(inner.variable);
    }
  });
  for (const variable of own) {
    reads.delete(variable);
    writes.delete(variable);
  }
  footprints.set(stmt, { reads, writes });
  return { reads, writes };
}

const overlap = (some: ReadonlySet<Variable>, others: ReadonlySet<Variable>): boolean =>
  [...some].some((variable) => others.has(variable));

/** Whether the order of two parts matters to their variables. */
const conflict = (first: Footprint, second: Footprint): boolean =>
  overlap(first.writes, second.reads) ||
  overlap(first.writes, second.writes) ||
  overlap(first.reads, second.writes);

/** A statement that only checks or pays for some values goes with whatever uses those. */
const guards = (first: Footprint, second: Footprint): boolean =>
  first.writes.size === 0 && overlap(first.reads, second.reads);

/** A statement as a choice among cases, if it compares a value with constants and has no else. */
function asSwitch(stmt: Stmt): Switch | undefined {
  if (stmt.kind !== 'switch' && stmt.kind !== 'if') return undefined;
  if (stmt.otherwise.length > 0) return undefined;
  if (stmt.kind === 'switch') return stmt;
  const { test, then } = stmt;
  if (test.kind === 'primitive' && test.operator === '&&') {
    const [first, rest] = test.args;
    return asSwitch({ ...stmt, test: first, then: [{ ...stmt, test: rest }] });
  }
  if (test.kind !== 'primitive' || test.operator !== '==') return undefined;
  const [subject, other] = isConstant(test.args[0]) ? [...test.args].reverse() : test.args;
  if (!isConstant(other) || typeof other.value !== 'string' || !isScalar(required(subject.type))) {
    return undefined;
  }
  return { kind: 'switch', subject, cases: [{ value: other.value, body: then }], otherwise: [] };
}

/** What two statements have in common if they can be joined. */
function signatureOf(stmt: Stmt): string | undefined {
  if (stmt.kind === 'for') return stmt.until ? undefined : `for ${keyOf(stmt.list)}`;
  const choice = asSwitch(stmt);
  if (choice) return `switch ${keyOf(choice.subject)}`;
  return stmt.kind === 'if' ? `if ${keyOf(stmt.test)}` : undefined;
}

function joinedLoops(first: For, second: For): For {
  const names = new Map([
    [second.item, first.item],
    [second.index, first.index],
  ]);
  return { ...first, body: [...first.body, ...second.body.map((stmt) => substitute(stmt, names))] };
}

function joinedCases(first: Switch, second: Switch): Switch {
  const cases = new Map<Case['value'], Case>();
  for (const each of [...first.cases, ...second.cases]) {
    const before = cases.get(each.value)?.body ?? [];
    cases.set(each.value, { ...each, body: [...before, ...each.body] });
  }
  return { ...first, cases: [...cases.values()] };
}

/** Two statements with the same signature as one. */
function joined(first: Stmt, second: Stmt): Stmt {
  if (first.kind === 'for') return joinedLoops(first, second as For);
  if (first.kind !== 'if' || second.kind !== 'if' || keyOf(first.test) !== keyOf(second.test)) {
    return joinedCases(asSwitch(first)!, asSwitch(second)!);
  }
  const then = [...first.then, ...second.then];
  return { ...first, then, otherwise: [...first.otherwise, ...second.otherwise] };
}

const isMovable = (stmt: Stmt): boolean =>
  stmt.kind !== 'startCounting' && effectOf([stmt]) !== 'ordered';

/**
 * Joins a statement to an earlier one, taking along whatever it needs from between the two.
 * @param isPartner Tells the statements with the same signature.
 * @param mayBeCaught Whether the call may go on after a fault in these statements.
 */
function joinInto(
  earlier: Stmt[],
  stmt: Stmt,
  isPartner: (other: Stmt) => boolean,
  mayBeCaught: boolean,
): boolean {
  const own = footprintOf(stmt);
  const moving: Footprint = { reads: new Set(own.reads), writes: new Set(own.writes) };
  const taken: Stmt[] = [];
  const left: Stmt[] = [];
  for (let at = earlier.length - 1; at >= 0 && left.length < MOST_PASSED; at--) {
    const other = earlier[at];
    if (mayBeCaught && !isMovable(other)) return false;
    const footprint = footprintOf(other);
    const conflicts = conflict(footprint, moving);
    if (!conflicts && isPartner(other)) {
      const tail = [...taken.reverse(), joined(other, stmt), ...left.reverse()];
      earlier.splice(at, Infinity, ...tail);
      return true;
    }
    if (!conflicts && !guards(footprint, moving)) {
      left.push(other);
      continue;
    }
    if (!isMovable(other) || taken.length >= MOST_PASSED) return false;
    taken.push(other);
    for (const variable of footprint.reads) moving.reads.add(variable);
    for (const variable of footprint.writes) moving.writes.add(variable);
  }
  return false;
}

/** Gives the same function if there is nothing to join. */
export function join(func: Func): Func {
  let hasJoined = false;

  function joinBlock(block: Block, mayBeCaught: boolean): Block {
    const stmts: Stmt[] = [];
    const seen = new Set<string>();
    for (const given of block) {
      // The block of a `let` is an argument of a lazy function, such as `iferror`.
      const stmt = mapBlocks(given, (inner) =>
        joinBlock(inner, mayBeCaught || given.kind === 'let'),
      );
      const signature = signatureOf(stmt);
      const isPartner = (other: Stmt): boolean => signatureOf(other) === signature;
      const isJoined =
        signature &&
        seen.has(signature) &&
        isMovable(stmt) &&
        joinInto(stmts, stmt, isPartner, mayBeCaught);
      if (isJoined) hasJoined = true;
      else stmts.push(stmt);
      if (signature) seen.add(signature);
    }
    return stmts;
  }

  const body = joinBlock(func.body, !func.exported);
  return hasJoined ? { ...func, body } : func;
}

/** Chooses the functions of a module that is built for some names only. */
import { parsePath } from '../analysis/paths';
import { callerOf, type Export, getterOf, type TableProgram } from '../lower';
import type { Expr, Func, RoutineName, Stmt } from '../program/nodes';
import { HOST } from '../program/type';
import { eachStmt, withCallees } from '../program/walk';
import { invalidOption } from '../syntax/errors';
import { offer } from '../syntax/suggest';
import type { Program } from '../table/program';
import type { KeyTree } from '../table/tree';

/** The direct function for each name, if it can have one. */
export type Listed = ReadonlyMap<string, Func | undefined>;

/** The entries, the functions and the groups at the root. */
function knownNames({ defined, functions, keys }: Program): string[] {
  const isGroup = (node: KeyTree | undefined): boolean => node?.entry === undefined;
  const groups = keys.names().filter((key) => isGroup(keys.child(key)));
  return [...groups.map(String), ...[...functions, ...defined].map(({ name }) => name)];
}

/** It takes a name as `get` does. */
function exportNamed(table: Program, name: string): Export | undefined {
  const path = parsePath(name);
  if (path && table.keys.touchedBy(path).size > 0) return getterOf(table, path);
  const callable = table.functionNamed(name);
  if (callable?.fault) throw callable.fault;
  if (callable) return callerOf(callable);
  throw invalidOption(
    `The option "only" lists "${name}", which the table does not have.${offer(name, knownNames(table))}`,
  );
}

export function listedFunctions(program: TableProgram, only: readonly string[]): Listed {
  function functionFor(name: string): Func | undefined {
    const wanted = exportNamed(program.model.table, name);
    return program.direct(wanted && { ...wanted, refusesGroups: true });
  }
  return new Map([...new Set(only)].map((name) => [name, functionFor(name)]));
}

const isCallOf = (stmt: Stmt, name: RoutineName): boolean =>
  stmt.kind === 'let' && stmt.value.kind === 'routine' && stmt.value.name === name;

/** These hand the frame what a direct function has computed, and never ask it to compute. */
const KEEPING: readonly RoutineName[] = ['isKept', 'keep', 'leave'];

const isFrame = (expr: Expr): boolean => expr.kind === 'variable' && expr.type === HOST;

/** Whether a function has the frame compute an entry. Reading one under `isKept` does not. */
function leavesToFrame({ body }: Func): boolean {
  const keptTests = new Set<Expr>();
  const keptReads = new Set<Stmt>();
  let leaves = false;
  eachStmt(body, (stmt) => {
    if (stmt.kind === 'if' && keptTests.has(stmt.test)) keptReads.add(stmt.then[0]);
    if (stmt.kind !== 'let') return;
    if (isCallOf(stmt, 'isKept')) keptTests.add(stmt.variable);
    const call = stmt.value.kind === 'check' ? stmt.value.otherwise : stmt.value;
    if (call.kind === 'entry') leaves ||= !keptReads.has(stmt);
    if (call.kind === 'routine') leaves ||= call.args.some(isFrame) && !KEEPING.includes(call.name);
  });
  return leaves;
}

/** The names that cannot do without the general functions. */
export function namesNeedingGeneral(listed: Listed): string[] {
  const isNeedy = (func: Func | undefined): boolean =>
    !func || [...withCallees([func])].some(leavesToFrame);
  return [...listed].filter(([, func]) => isNeedy(func)).map(([name]) => name);
}

/** Whether some function starts a frame. */
export const keepsValues = (listed: Listed): boolean =>
  [...listed.values()].some((func) => func?.body.some((stmt) => isCallOf(stmt, 'enter')));

/** Chooses the functions of a module that is built for some names only. */
import { parsePath } from '../analysis/paths';
import { callerOf, type Export, getterOf, type TableProgram } from '../lower';
import type { Func } from '../program/nodes';
import { eachStmt } from '../program/walk';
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

function entersFrame({ body }: Func): boolean {
  let enters = false;
  eachStmt(body, (stmt) => {
    if (stmt.kind !== 'let' || stmt.value.kind !== 'routine') return;
    enters ||= stmt.value.name === 'enter';
  });
  return enters;
}

/** The names that cannot do without the general functions. */
export function namesNeedingGeneral(listed: Listed): string[] {
  return [...listed].filter(([, func]) => !func || entersFrame(func)).map(([name]) => name);
}

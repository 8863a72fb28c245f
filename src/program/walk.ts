/** Visits and rewrites the nodes of a program. */
import { choice, primitive } from './make';
import type { Action, Block, Effect, Expr, Func, SiteOf, Stmt, Variable } from './nodes';

const ACTIONS: ReadonlySet<string> = new Set<Action['kind']>([
  'routine',
  'operation',
  'function',
  'entry',
  'draw',
  'check',
  'thunk',
]);

export const isAction = (value: Expr | Action): value is Action => ACTIONS.has(value.kind);

/** Visits an expression and all that is in it. */
export function eachExpr(expr: Expr, visit: (expr: Expr) => void): void {
  visit(expr);
  if ('args' in expr) for (const arg of expr.args) eachExpr(arg, visit);
}

function operandsOf(value: Expr | Action): readonly Expr[] {
  if (value.kind === 'check') return [...value.args, ...value.otherwise.args];
  if (value.kind === 'operation') return [value.callee, value.site, ...value.args];
  return isAction(value) ? value.args : [value];
}

/** The expressions of a statement, without those of the blocks inside it. */
export function exprsOf(stmt: Stmt): readonly Expr[] {
  switch (stmt.kind) {
    case 'let':
    case 'assign':
    case 'return':
      return operandsOf(stmt.value);
    case 'declare':
      return stmt.value ? [stmt.value] : [];
    case 'if':
      return [stmt.test];
    case 'switch':
      return [stmt.subject];
    case 'for':
      return stmt.until ? [stmt.list, stmt.until] : [stmt.list];
    case 'push':
      return [stmt.list, stmt.value];
    case 'store':
      return [stmt.object, stmt.value];
    case 'spend':
      return [stmt.steps, stmt.site];
    case 'startCounting':
      return [];
  }
}

export function blocksOf(stmt: Stmt): readonly Block[] {
  switch (stmt.kind) {
    case 'if':
      return [stmt.then, stmt.otherwise];
    case 'switch':
      return [...stmt.cases.map(({ body }) => body), stmt.otherwise];
    case 'for':
      return [stmt.body];
    case 'let':
      return stmt.value.kind === 'thunk' ? [stmt.value.body] : [];
    default:
      return [];
  }
}

/** Visits the statements of a block, each before those inside it. */
export function eachStmt(block: Block, visit: (stmt: Stmt) => void): void {
  for (const stmt of block) {
    visit(stmt);
    for (const inner of blocksOf(stmt)) eachStmt(inner, visit);
  }
}

/** Visits every expression of a block, however deep. */
export function eachExprIn(block: Block, visit: (expr: Expr) => void): void {
  eachStmt(block, (stmt) => {
    for (const expr of exprsOf(stmt)) eachExpr(expr, visit);
  });
}

/** How many times each variable is read. */
export function countReads(block: Block): Map<Variable, number> {
  const reads = new Map<Variable, number>();
  eachExprIn(block, (expr) => {
    if (expr.kind === 'variable') reads.set(expr, (reads.get(expr) ?? 0) + 1);
  });
  return reads;
}

/** An expression with some of its parts replaced, from the leaves up, and folded again. */
export function mapExpr(expr: Expr, replace: (expr: Expr) => Expr): Expr {
  if (!('args' in expr)) return replace(expr);
  const args = expr.args.map((arg) => mapExpr(arg, replace));
  if (args.every((arg, at) => arg === expr.args[at])) return replace(expr);
  if (expr.kind === 'choice') return replace(choice(args[0], args[1], args[2], expr.type));
  if (expr.kind !== 'primitive') return replace({ ...expr, args } as Expr);
  const made = primitive(expr.operator, ...args);
  const isSame = made.kind === 'primitive' && made.args.every((arg, at) => arg === args[at]);
  return replace(isSame ? { ...made, type: expr.type } : made);
}

function mapValue(value: Expr | Action, map: (expr: Expr) => Expr): Expr | Action {
  if (!isAction(value)) return map(value);
  const mapped = { ...value, args: value.args.map(map) } as Action;
  if (mapped.kind === 'operation') return { ...mapped, site: map(mapped.site) as SiteOf };
  if (mapped.kind !== 'check') return mapped;
  return { ...mapped, otherwise: { ...mapped.otherwise, args: mapped.otherwise.args.map(map) } };
}

/** A statement with each of its own expressions replaced. */
export function mapExprs(stmt: Stmt, map: (expr: Expr) => Expr): Stmt {
  switch (stmt.kind) {
    case 'let':
      return { ...stmt, value: mapValue(stmt.value, map) };
    case 'assign':
    case 'return':
    case 'push':
      return { ...stmt, value: map(stmt.value) };
    case 'declare':
      return stmt.value ? { ...stmt, value: map(stmt.value) } : stmt;
    case 'if':
      return { ...stmt, test: map(stmt.test) };
    case 'switch':
      return { ...stmt, subject: map(stmt.subject) };
    case 'for':
      return { ...stmt, list: map(stmt.list), until: stmt.until && map(stmt.until) };
    case 'store':
      return { ...stmt, object: map(stmt.object), value: map(stmt.value) };
    case 'spend':
      return { ...stmt, steps: map(stmt.steps), site: map(stmt.site) as SiteOf };
    case 'startCounting':
      return stmt;
  }
}

/** A statement with each block directly inside it replaced. */
export function mapBlocks(stmt: Stmt, map: (block: Block) => Block): Stmt {
  switch (stmt.kind) {
    case 'if':
      return { ...stmt, then: map(stmt.then), otherwise: map(stmt.otherwise) };
    case 'switch': {
      const cases = stmt.cases.map((each) => ({ ...each, body: map(each.body) }));
      return { ...stmt, cases, otherwise: map(stmt.otherwise) };
    }
    case 'for':
      return { ...stmt, body: map(stmt.body) };
    case 'let':
      if (stmt.value.kind !== 'thunk') return stmt;
      return { ...stmt, value: { ...stmt.value, body: map(stmt.value.body) } };
    default:
      return stmt;
  }
}

/** Makes the function that puts some values in place of their variables. */
export function replacing(values: ReadonlyMap<Variable, Expr>): (expr: Expr) => Expr {
  const replace = (expr: Expr): Expr => (expr.kind === 'variable' && values.get(expr)) || expr;
  return (expr) => mapExpr(expr, replace);
}

/** A statement with some variables replaced, however deep. */
export function substitute(stmt: Stmt, values: ReadonlyMap<Variable, Expr>): Stmt {
  const own = mapExprs(stmt, replacing(values));
  return mapBlocks(own, (block) => block.map((inner) => substitute(inner, values)));
}

/** The effect of a statement, without that of the blocks inside it. */
function ownEffect(stmt: Stmt): Effect {
  if (stmt.kind === 'spend' || stmt.kind === 'startCounting') return 'spends';
  if (stmt.kind === 'store') return 'ordered';
  if (stmt.kind !== 'let') return 'none';
  const { value } = stmt;
  if (value.kind === 'draw' || value.kind === 'entry') return 'ordered';
  if (value.kind === 'check') return value.otherwise.effect;
  return 'effect' in value ? value.effect : 'none';
}

/** The strongest effect in a block. */
export function effectOf(block: Block): Effect {
  let effect: Effect = 'none';
  eachStmt(block, (stmt) => {
    const own = ownEffect(stmt);
    if (own !== 'none' && effect !== 'ordered') effect = own;
  });
  return effect;
}

/** Some functions and all that they call, each after those it calls. */
export function withCallees(funcs: Iterable<Func>, found = new Set<Func>()): Set<Func> {
  for (const func of funcs) {
    if (found.has(func)) continue;
    eachStmt(func.body, (stmt) => {
      if (stmt.kind === 'let' && stmt.value.kind === 'function') {
        withCallees([stmt.value.func], found);
      }
    });
    found.add(func);
  }
  return found;
}

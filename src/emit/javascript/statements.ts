/** Writes the statements of a function. */
import type {
  Action,
  Assign,
  Block,
  Check,
  For,
  Func,
  If,
  Let,
  OperationCall,
  Push,
  Spend,
  Stmt,
  Switch,
  Thunk,
  Variable,
} from '../../program/nodes';
import { countReads, isAction } from '../../program/walk';
import { chainAt, type CheckStmt, isCheck, testOfChain } from './checks';
import { Expressions } from './expressions';
import type { Linker } from './linker';
import type { Names } from './names';
import { commentText, indented, primitiveText, propertyText } from './text';
import { Variables } from './variables';

type Lines = string[];

export const braced = (head: string, body: Lines): Lines => [`${head} {`, ...indented(body), '}'];

/** A short statement under its `if`, on the same line. */
function guardedBy(test: string, body: Lines): Lines {
  const isSimple = body.length === 1 && !/^(const|let|if) /.test(body[0]);
  return isSimple ? [`if (${test}) ${body[0]}`] : braced(`if (${test})`, body);
}

export class Statements {
  readonly variables: Variables;
  private readonly expressions: Expressions;
  /** Where each push puts its value, in an array that has its full length already. */
  private readonly indexes = new Map<Push, Variable>();

  constructor(
    func: Func,
    private readonly link: Linker,
    private readonly scope: Names,
  ) {
    this.variables = new Variables(func, scope);
    this.expressions = new Expressions(link, (variable) => this.variables.nameOf(variable));
  }

  block(block: Block): Lines {
    return this.scope.inBlock(() => {
      const lines: Lines = [];
      for (let at = 0; at < block.length;) {
        const [count, written] = this.next(block, at);
        for (const line of written) lines.push(line);
        at += count;
      }
      return lines;
    });
  }

  /** Writes the statement at some place, with any after it that JavaScript says in the same breath. */
  private next(block: Block, at: number): [count: number, lines: Lines] {
    const [first, second] = [block[at], block[at + 1]];
    const chain = isCheck(first) ? chainAt(block, at, this.variables) : [];
    if (chain.length > 1) return [chain.length, [this.checks(chain)]];
    const both =
      this.lookUpOrFail(first, second) ?? this.handOn(first, second) ?? this.fill(first, second);
    return both ? [2, both] : [1, this.stmt(first)];
  }

  /** A value that only the next statement reads, and as it is, needs no variable. */
  private handOn(first: Stmt, second: Stmt | undefined): Lines | undefined {
    const { variables } = this;
    if (first.kind !== 'let' || !second || variables.reads.get(first.variable) !== 1) {
      return undefined;
    }
    const { variable, value } = first;
    if (value.kind === 'operation' || value.kind === 'thunk' || variables.mends(first)) {
      return undefined;
    }
    if (second.kind === 'if' && second.test === variable && !variable.written) {
      return this.if(second, this.value(value));
    }
    const isGiven =
      (second.kind === 'return' || second.kind === 'assign') && second.value === variable;
    if (!isGiven) return undefined;
    if (second.kind === 'return') return [`return ${this.value(value)};`];
    return [`${variables.nameOf(second.variable)} = ${this.value(value)};`];
  }

  /** An array with one element for each of a list is made at its full length, which is quicker. */
  private fill(first: Stmt, loop: Stmt | undefined): Lines | undefined {
    if (first.kind !== 'let' || first.value.kind !== 'list' || loop?.kind !== 'for') {
      return undefined;
    }
    const last = loop.body.at(-1);
    const isFilled = last?.kind === 'push' && last.list === first.variable && !loop.until;
    const isOnlyUse = countReads(loop.body).get(first.variable) === 1;
    if (first.value.args.length > 0 || !isFilled || !isOnlyUse) return undefined;
    this.indexes.set(last, loop.index);
    const length = `${this.expressions.indexed(loop.list)}.length`;
    return [this.defining(first, `new Array(${length})`), ...this.stmt(loop)];
  }

  /** `const weapon = weapons[key] ?? noEntry(…)`, if two statements amount to that. */
  private lookUpOrFail(first: Stmt, second: Stmt | undefined): Lines | undefined {
    if (first.kind !== 'let' || first.value.kind !== 'findRow') return undefined;
    if (second?.kind !== 'let' || !this.variables.mends(second)) return undefined;
    const { args, otherwise } = second.value as Check;
    if (args[1] !== first.variable) return undefined;
    const found = this.expressions.text(first.value);
    return [this.defining(second, `${found} ?? ${this.call(otherwise)}`)];
  }

  private stmt(stmt: Stmt): Lines {
    const { expressions, variables } = this;
    switch (stmt.kind) {
      case 'let':
        return this.let(stmt);
      case 'declare': {
        const start = stmt.value ? ` = ${expressions.text(stmt.value)}` : '';
        return [`let ${variables.nameOf(stmt.variable)}${start};`];
      }
      case 'assign':
        return [this.assign(stmt)];
      case 'if':
        return this.if(stmt);
      case 'switch':
        return this.switch(stmt);
      case 'for':
        return this.scope.inBlock(() => this.for(stmt));
      case 'push':
        return [this.push(stmt)];
      case 'store': {
        const target = expressions.object(stmt.object) + propertyText(stmt.key);
        return [`${target} = ${expressions.text(stmt.value)};`];
      }
      case 'spend':
        return [this.spend(stmt)];
      case 'startCounting':
        return [`${this.link.support('meter')}.spent = 0;`];
      case 'return':
        return [`return ${expressions.text(stmt.value)};`];
    }
  }

  private isRead({ variable }: Let): boolean {
    return this.variables.reads.has(variable);
  }

  private defining(stmt: Let, value: string): string {
    const { variables } = this;
    if (!this.isRead(stmt)) return `${value};`;
    const keyword = variables.isMended(stmt.variable) ? 'let' : 'const';
    return `${keyword} ${variables.nameOf(stmt.variable)} = ${value};`;
  }

  private call(call: Exclude<Action, Check | Thunk>): string {
    const { link, expressions } = this;
    const args = expressions.list(call.args);
    switch (call.kind) {
      case 'routine':
        return `${link.support(call.name)}(${args})`;
      case 'operation':
        return `${link.callee(call.callee)}.body(${args})`;
      case 'function':
        return `${link.func(call.func)}(${args})`;
      case 'entry':
        return `${expressions.text(call.args[0])}.read(${expressions.text(call.args[1])})`;
      case 'draw':
        return `${link.random(call.random)}()`;
    }
  }

  /** The value of a `let`, where an expression can say it. */
  private value(value: Exclude<Let['value'], OperationCall | Thunk>): string {
    if (!isAction(value)) return this.expressions.text(value);
    return value.kind === 'check'
      ? this.choice(value, this.call(value.otherwise))
      : this.call(value);
  }

  private choice({ args: [test, value] }: Check, otherwise: string): string {
    return `${this.expressions.test(test)} ? ${this.expressions.test(value)} : ${otherwise}`;
  }

  private let(stmt: Let): Lines {
    const { value } = stmt;
    if (value.kind === 'variable') return [];
    if (isCheck(stmt)) return [this.checks([stmt])];
    if (value.kind === 'operation') return this.operation(stmt, value);
    if (value.kind !== 'thunk') return [this.defining(stmt, this.value(value))];
    const name = this.variables.nameOf(stmt.variable);
    return [`const ${name} = () => {`, ...indented(this.block(value.body)), '};'];
  }

  private checks(chain: readonly CheckStmt[]): string {
    const { expressions, variables, link } = this;
    const [first, ...rest] = chain;
    const slow = rest.reduce((inner, { value: { otherwise } }) => {
      const args = otherwise.args.map((arg, at) => (at === 2 ? inner : expressions.text(arg)));
      return `${link.support(otherwise.name)}(${args.join(', ')})`;
    }, this.call(first.value.otherwise));
    const last = chain.at(-1)!;
    const fails = (): string => expressions.negation(testOfChain(chain, variables));
    if (!this.isRead(last)) return `if (${fails()}) ${slow};`;
    if (!variables.mends(first)) return this.defining(last, this.choice(first.value, slow));
    return `if (${fails()}) ${variables.nameOf(last.variable)} = ${slow};`;
  }

  private operation(stmt: Let, call: OperationCall): Lines {
    const fault = `${this.link.support('failed')}(error, ${this.expressions.list([call.site, call.callee])})`;
    const attempt = (text: string): string => `try { ${text}; } catch (error) { throw ${fault}; }`;
    if (!this.isRead(stmt)) return [attempt(this.call(call))];
    const name = this.variables.nameOf(stmt.variable);
    return [`let ${name};`, attempt(`${name} = ${this.call(call)}`)];
  }

  private assign({ variable, value }: Assign): string {
    const name = this.variables.nameOf(variable);
    const isUpdate =
      value.kind === 'primitive' &&
      ['+', '*'].includes(value.operator) &&
      value.args[0] === variable;
    if (!isUpdate) return `${name} = ${this.expressions.text(value)};`;
    return `${name} ${value.operator}= ${this.expressions.text(value.args[1])};`;
  }

  private push(stmt: Push): string {
    const [list, value] = [this.variables.nameOf(stmt.list), this.expressions.text(stmt.value)];
    const index = this.indexes.get(stmt);
    return index
      ? `${list}[${this.variables.nameOf(index)}] = ${value};`
      : `${list}.push(${value});`;
  }

  private spend({ steps, limit, site }: Spend): string {
    const { link, expressions } = this;
    const most = primitiveText(limit);
    const isOver = `(${link.support('meter')}.spent += ${expressions.text(steps)}) > ${most}`;
    return `if (${isOver}) throw ${link.support('overspent')}(${expressions.text(site)}, ${most});`;
  }

  private if({ test, then, otherwise }: If, condition = this.expressions.text(test)): Lines {
    const first = this.block(then);
    if (otherwise.length === 0) return guardedBy(condition, first);
    const second = this.block(otherwise);
    const head = [`if (${condition}) {`, ...indented(first)];
    const goesOn = otherwise.length === 1 && otherwise[0].kind === 'if';
    if (goesOn) return [...head, `} else ${second[0]}`, ...second.slice(1)];
    return [...head, ...braced('} else', second)];
  }

  private switch({ subject, cases, otherwise }: Switch): Lines {
    const head = `switch (${this.expressions.text(subject)})`;
    const clause = (label: string, note: string, block: Block): Lines => {
      const body = indented([...this.block(block), 'break;']);
      const declares = block.some(({ kind }) => kind === 'let' || kind === 'declare');
      return declares ? [`${label} {${note}`, ...body, '}'] : [label + note, ...body];
    };
    const clauses = cases.flatMap(({ value, label, body }) =>
      clause(`case ${primitiveText(value)}:`, label ? ` // ${commentText(label)}` : '', body),
    );
    return braced(
      head,
      otherwise.length > 0 ? [...clauses, ...clause('default:', '', otherwise)] : clauses,
    );
  }

  private for({ item, index, list, until, body }: For): Lines {
    const { expressions, variables } = this;
    const elements = expressions.indexed(list);
    const at = variables.nameOf(index);
    const count = this.scope.take('count');
    const goesOn = `${at} < ${count}${until ? ` && ${expressions.negation(until)}` : ''}`;
    const take = variables.reads.has(item)
      ? [`const ${variables.nameOf(item)} = ${elements}[${at}];`]
      : [];
    const head = `for (let ${at} = 0, ${count} = ${elements}.length; ${goesOn}; ${at}++)`;
    return braced(head, [...take, ...this.block(body)]);
  }
}

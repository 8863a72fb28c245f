/** Checks what a plugin offers, and turns it into the records that built-ins use too. */
import { isName } from '../analysis/paths';
import type { Operation, Operator, ValueType } from '../library/operation';
import { isObject } from '../library/values';
import { FormulaError } from '../syntax/errors';
import { type Fixity, isWord } from '../syntax/operators';
import type { Syntax } from '../syntax/syntax';
import { KEYWORDS } from '../syntax/tokenize';
import type { DeclaredType, FormulaFunction, FxPlugin, OperatorDefinition } from './types';
import { isVersion } from './versions';

type Owner = NonNullable<Operation['plugin']>;

export function pluginError(
  code: string,
  name: unknown,
  problem: string,
  cause?: unknown,
): FormulaError {
  return new FormulaError(
    `${typeof name === 'string' ? `Plugin "${name}"` : 'A plugin'} ${problem}`,
    { code, cause },
  );
}

const TYPES = ['number', 'string', 'boolean', 'array', 'object', 'any'];
const isCount = (value: unknown): boolean =>
  value === undefined || value === Infinity || (Number.isInteger(value) && (value as number) >= 0);
const isOptional = (value: unknown, test: (present: unknown) => boolean): boolean =>
  value === undefined || test(value);
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isRecord = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && !Array.isArray(value);
const valueType = (type: DeclaredType = 'any'): ValueType => (type === 'any' ? 'unknown' : type);

function shapeProblem(plugin: FxPlugin): string | false {
  const { name, version, dependencies, install, uninstall, functions, operators, listeners } =
    plugin;
  return (
    ((typeof name !== 'string' || !/^[^\s:]+$/.test(name)) &&
      'needs a "name", without spaces or colons.') ||
    (!isVersion(version) && 'needs a "version" such as "1.0.0".') ||
    (!isOptional(
      dependencies,
      (list) => Array.isArray(list) && list.every((item) => typeof item === 'string'),
    ) &&
      'must list its "dependencies" as an array of names.') ||
    (![install, uninstall].every((hook) => isOptional(hook, isFunction)) &&
      'must give "install" and "uninstall" as functions.') ||
    (![functions, operators, listeners].every((group) => isOptional(group, isRecord)) &&
      'must give "functions", "operators" and "listeners" as objects.') ||
    (!Object.values(listeners ?? {}).every(isFunction) &&
      'must give each of its "listeners" as a function.')
  );
}

export function checkShape(plugin: FxPlugin): void {
  const problem = isRecord(plugin)
    ? shapeProblem(plugin)
    : 'must be an object with a "name" and a "version".';
  if (problem) throw pluginError('INVALID_PLUGIN', plugin?.name, problem);
}

function bodyProblem(definition: FormulaFunction<unknown>): string | false {
  if (!isRecord(definition) || !isFunction(definition.execute)) {
    return 'needs an "execute" function.';
  }
  const { params = [], returns = 'any', minArgs, maxArgs } = definition as FormulaFunction<unknown>;
  return (
    (!(Array.isArray(params) && [...params, returns].every((type) => TYPES.includes(type))) &&
      `declares an unknown type. Use ${TYPES.join(', ')}.`) ||
    (!(
      isCount(minArgs) &&
      isCount(maxArgs) &&
      (minArgs ?? 0) <= (maxArgs ?? Infinity) &&
      minArgs !== Infinity
    ) &&
      'needs whole numbers for "minArgs" and "maxArgs", the least first.')
  );
}

/** The most parameters to be shown in a signature. */
const MOST_NAMED = 12;

function record(
  name: string,
  definition: FormulaFunction<unknown>,
  plugin: Owner,
  least: number,
  most: number,
): Operation {
  const { execute, params = [], returns, description, example, pure, lazy } = definition;
  const count = Math.max(params.length, Math.min(MOST_NAMED, most === Infinity ? least + 1 : most));
  const named = Array.from({ length: count }, (_, index) => {
    const type = params[Math.min(index, params.length - 1)];
    const label = `${type && type !== 'any' ? type : 'arg'}${index + 1}`;
    return [
      most > count && index === count - 1 && index >= least
        ? `...${label}`
        : index < least
          ? label
          : `${label}?`,
      valueType(type),
    ];
  });
  const body = execute as Operation['body'];
  return {
    name,
    description,
    example,
    params: Object.fromEntries(named),
    arity: [least, most],
    returns: valueType(returns),
    body,
    impure: pure !== true,
    lazy,
    async: definition.async,
    feature: 'plugin_function',
    plugin,
  };
}

export function functionRecords({ functions = {} }: FxPlugin, plugin: Owner): Operation[] {
  const seen = new Set<string>();
  return Object.entries<FormulaFunction<unknown>>(functions).map(([name, definition]) => {
    const problem =
      (!isName(name) && 'needs a name of letters, digits and underscores.') ||
      (seen.has(name.toLowerCase()) &&
        'differs from another only by case, which function names ignore.') ||
      bodyProblem(definition);
    if (problem) {
      throw pluginError('INVALID_PLUGIN', plugin.name, `has a function "${name}" that ${problem}`);
    }
    seen.add(name.toLowerCase());
    const { params, minArgs, maxArgs } = definition;
    const exact = minArgs === undefined && maxArgs === undefined ? params?.length : undefined;
    return record(name, definition, plugin, minArgs ?? exact ?? 0, maxArgs ?? exact ?? Infinity);
  });
}

/**
 * Whether a symbol could already stand in a formula, where the lexer would now take it whole:
 * `<-` in `a<-1`, or `//` in `a//rate`. A symbol may also end in the start of a longer one.
 */
function overlapsSyntax(symbol: string, syntax: Syntax): boolean {
  const symbolsOf = (fixity: Fixity): string[] =>
    [
      ...syntax[fixity].keys(),
      ...(fixity === 'infix' ? syntax.notation.aliases.keys() : []),
    ].filter((name) => !isWord(name));
  const afterOperand = (text: string, first: boolean): boolean =>
    step(text, first, symbolsOf('postfix'), afterOperand) ||
    step(text, first, [...symbolsOf('infix'), '?', ':'], beforeOperand);
  const beforeOperand = (text: string, first: boolean): boolean =>
    step(text, first, symbolsOf('prefix'), beforeOperand) ||
    (!first && syntax.notation.rootPaths && text === '/');
  const step = (
    text: string,
    first: boolean,
    symbols: string[],
    next: typeof afterOperand,
  ): boolean =>
    symbols.some((known) =>
      known.startsWith(text)
        ? !first
        : text.startsWith(known) && next(text.slice(known.length), false),
    );
  return (
    symbol === '?' ||
    symbol === ':' ||
    symbol.includes('/*') ||
    afterOperand(symbol, true) ||
    beforeOperand(symbol, true)
  );
}

function spellingProblem(
  name: string,
  fixity: Fixity,
  syntax: Syntax,
  isFunctionName: (name: string) => boolean,
): string | false {
  const taken =
    fixity === 'prefix'
      ? syntax.find('prefix', name)
      : (syntax.find('infix', name) ?? syntax.find('postfix', name));
  if (taken) return 'already exists.';
  if (isName(name)) {
    return (
      (KEYWORDS.has(syntax.canonical(name)) || (fixity === 'prefix' && isFunctionName(name))) &&
      'would change the meaning of an existing name.'
    );
  }
  const plain =
    /^[\p{S}\p{P}]{1,8}$/u.test(name) &&
    !/[()[\],._"'#@$\\“”„‘’＂＇]/.test(name) &&
    syntax.notation.normalise(`0${name}`) === `0${name}`;
  if (!plain) return 'must be a word, or symbols other than brackets, quotes and , . # @ $ \\';
  const leadingEquals = fixity === 'prefix' && syntax.notation.normalise(name) !== name;
  // `a*/rate`, `15%*2` and `a[*]` give `/`, `%` and `*` meanings that no operator accounts for.
  const special =
    syntax.notation.rootPaths &&
    ((fixity === 'prefix' && /^[/*%]$/.test(name)) ||
      (name.startsWith('%') && syntax.find('infix', name.slice(1))));
  return (
    Boolean(leadingEquals || special || overlapsSyntax(name, syntax)) &&
    'would change the meaning of existing formulas. Choose another symbol.'
  );
}

/** The record for one operator, given the syntax that it is to join. */
export function operatorRecord(
  name: string,
  definition: OperatorDefinition<unknown>,
  plugin: Owner,
  syntax: Syntax,
  isFunctionName: (name: string) => boolean,
): Operator {
  const refuse = (problem: string): FormulaError =>
    pluginError('INVALID_OPERATOR', plugin.name, `has an operator "${name}" that ${problem}`);
  const invalid = bodyProblem(definition);
  if (invalid) throw refuse(invalid);
  if ('lazy' in definition && definition.lazy) {
    throw refuse('is lazy, which only a function can be.');
  }
  const { fixity = 'infix' } = definition;
  if (!['infix', 'prefix', 'postfix'].includes(fixity)) {
    throw refuse('needs a "fixity" of infix, prefix or postfix.');
  }
  const clash = spellingProblem(name, fixity, syntax, isFunctionName);
  if (clash) throw refuse(clash);
  const { precedence: wanted = fixity === 'infix' ? '+' : fixity === 'prefix' ? '-' : 100 } =
    definition;
  const model =
    typeof wanted === 'string'
      ? (syntax.find(fixity, wanted) ??
        syntax.find('infix', wanted) ??
        syntax.find('prefix', wanted) ??
        syntax.find('postfix', wanted))
      : undefined;
  const precedence = model?.precedence ?? wanted;
  const { associativity = model?.associativity ?? 'left' } = definition;
  if (typeof precedence !== 'number' || !(precedence >= 1 && precedence <= 1e6)) {
    throw refuse(
      'needs a "precedence" that is a number from 1 to 1000000, or an existing operator.',
    );
  }
  if (associativity !== 'left' && associativity !== 'right') {
    throw refuse('needs an "associativity" of left or right.');
  }
  const operands = fixity === 'infix' ? 2 : 1;
  return {
    ...record(name, definition, plugin, operands, operands),
    feature: 'plugin_operator',
    fixity,
    precedence,
    associativity,
  };
}

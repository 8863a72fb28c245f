import { FormulaError } from 'formulith';
import * as sf from 'formulith/salesforce';
import { failure } from '../support/errors';

test('the tree has the shapes of sf-formula-parser', () => {
  const field = (...parts) => ({ type: 'FieldReference', parts });
  const ast = sf.Parser.parse('if(!$User.Active == null, -1.5, A.B & "x")');
  expect(ast).toEqual({
    type: 'FunctionCall',
    name: 'IF',
    args: [
      {
        type: 'BinaryExpression',
        operator: '=',
        left: { type: 'UnaryExpression', operator: '!', operand: field('$User', 'Active') },
        right: { type: 'NullLiteral' },
      },
      { type: 'UnaryExpression', operator: '-', operand: { type: 'NumberLiteral', value: 1.5 } },
      {
        type: 'BinaryExpression',
        operator: '&',
        left: field('A', 'B'),
        right: { type: 'StringLiteral', value: 'x' },
      },
    ],
  });
});

test('walkAST visits a node before its children', () => {
  const seen = [];
  sf.walkAST(sf.parseFormula('F(a + 1, TRUE)'), ({ type }) => seen.push(type));
  expect(seen).toEqual([
    'FunctionCall',
    'BinaryExpression',
    'FieldReference',
    'NumberLiteral',
    'BooleanLiteral',
  ]);
});

test('fields are extracted and sorted by kind', () => {
  expect(
    sf.extractFieldsByCategory(
      'Name & $User.Id & $Label.Hi & $Setup.S__c.V__c & $Permission.P & $CustomMetadata.T__mdt.R.F & Name & A.B',
    ),
  ).toEqual({
    objectFields: ['Name', 'A.B'],
    globals: { $User: ['$User.Id'] },
    customLabels: ['$Label.Hi'],
    customSettings: ['$Setup.S__c.V__c'],
    customPermissions: ['$Permission.P'],
    customMetadata: ['$CustomMetadata.T__mdt.R.F'],
  });
});

test("an evaluator notices edits to a tree's arrays", () => {
  const evaluator = sf.createEvaluator(undefined, { record: { a: 1, b: 2 } });
  const ast = sf.parseFormula('MAX(a, 0)');
  expect(evaluator.evaluate(ast)).toBe(1);
  ast.args[0].parts[0] = 'b';
  expect(evaluator.evaluate(ast)).toBe(2);
  ast.args.push({ type: 'NumberLiteral', value: 7 });
  expect(evaluator.evaluate(ast)).toBe(7);
  ast.name = 'MIN';
  expect(evaluator.evaluate(ast)).toBe(0);
});

test('an evaluator runs trees, edited ones too', () => {
  const evaluator = sf.createEvaluator(
    undefined,
    { record: { x: 10 } },
    { now: new Date('2020-05-05') },
  );
  const ast = sf.parseFormula('(x - YEAR(TODAY())) * 2 ^ 1 & "\\r\\d"');
  expect(evaluator.evaluate(ast)).toBe('-4020\r\\d');
  ast.left.left.right.value = -1e21;
  expect(evaluator.evaluate(ast)).toBe('2010000000000000000000000\r\\d');
});

test('an evaluator keeps every digit of a literal', () => {
  const evaluator = sf.createEvaluator(undefined, { record: {} });
  expect(evaluator.evaluate(sf.parseFormula('TEXT(0.1234567890123456789012)'))).toBe(
    '0.1234567890123456789012',
  );
});

describe('a registry', () => {
  const context = { record: { Name: 'acme', Third: 1 } };
  const runWith = (registry, formula) =>
    new sf.Evaluator(registry, context).evaluate(sf.parseFormula(formula));

  function extend(registry) {
    const upper = registry.get('upper');
    registry.register('first', ({ args, evaluate }) => evaluate(args[0]));
    registry.register('UPPER', (ctx) => `${upper(ctx)}!`);
    registry.register('ABOUT', ({ args, evaluate, context: given, options }) =>
      [
        args[0].type,
        evaluate(sf.parseFormula('LEN(Name)')),
        given === context,
        options.treatBlanksAsZeroes,
      ].join(),
    );
    registry.register('SAFE', ({ args, evaluate }) => {
      try {
        return evaluate(args[0]);
      } catch (error) {
        return error instanceof FormulaError;
      }
    });
    return registry;
  }

  const extended = extend(sf.createDefaultRegistry());

  test('knows a function only once it is registered', () => {
    const registry = sf.createDefaultRegistry();
    expect(failure(() => runWith(registry, 'FIRST(1)')).message).toContain(
      'Unknown function: FIRST',
    );
    extend(registry);
    expect(runWith(registry, 'FIRST(1)')).toBe(1);
  });

  test.each([
    ['gets lazy arguments', 'FIRST(Third / 4, 1 / 0)', 0.25],
    ['may wrap a built-in', 'UPPER(FIRST(Name))', 'ACME!'],
    ['sees trees, the context and the options', 'ABOUT(x)', 'FieldReference,4,true,true'],
    ["may catch an argument's fault", 'SAFE(1 / 0)', true],
    ['may give a date', 'YEAR(FIRST(DATE(2020, 1, 1)))', 2020],
    ['may fail inside IFERROR', 'IFERROR(FIRST(1 / 0), 7)', 7],
  ])('has a function that %s', (_, formula, expected) => {
    expect(runWith(extended, formula)).toBe(expected);
  });

  test("keeps the code of a fault in a function's argument", () => {
    expect(failure(() => runWith(extended, 'FIRST(1 / 0)')).code).toBe('DIVISION_BY_ZERO');
  });

  test('finds a name whatever its case', () => {
    expect(extended.has('First')).toBe(true);
  });

  test('has no built-ins when it is constructed', () => {
    expect(new sf.FunctionRegistry().has('IF')).toBe(false);
  });
});

describe('the value helpers', () => {
  const [date, time, place] = [
    new Date('2024-01-15'),
    { timeInMillis: 1000 },
    { latitude: 1, longitude: 2 },
  ];

  test.each([
    ['isBlank', [null, '', 0], [true, true, false]],
    [
      'isFormulaRecord',
      [date, time, place, null, { Name: 'x' }],
      [false, false, false, false, true],
    ],
    ['isDate', [date], [true]],
    ['isDateOnly', [date, new Date(1)], [true, false]],
    ['isSfTime', [time], [true]],
    ['isGeoLocation', [place], [true]],
    ['isFormulaValue', [1], [true]],
    ['toNumber', [null, '2.5', true], [null, 2.5, 1]],
    ['toText', [null, 1.5, date, time], [null, '1.5', '2024-01-15', '00:00:01.000']],
    ['toBoolean', [null, 1, false], [null, true, false]],
    [
      'toFormulaType',
      ['currency', 'textarea', 'address', 'anyType'],
      ['number', 'string', 'geolocation', 'any'],
    ],
  ])('%s maps %j to %j', (name, values, expected) => {
    expect(values.map(sf[name])).toEqual(expected);
  });
});

test("SCHEMA_SELF_KEY is the key of the record's own fields", () => {
  expect(sf.SCHEMA_SELF_KEY).toBe('$record');
});

test("FormulaError is the main entry's class", () => {
  expect(sf.FormulaError).toBe(FormulaError);
});

describe('with a schema', () => {
  const newSchema = () => ({
    $record: [{ name: 'Rate', type: 'percent' }],
    Account: [{ name: 'Name', type: 'string' }],
  });

  test('a compiled formula has its dependencies, type and value', () => {
    const formula = sf.compileFormula('Rate * Other.Unchecked', { schema: newSchema() });
    expect(formula.dependencies).toEqual(['Rate', 'Other.Unchecked']);
    expect(formula.type).toBe('number');
    expect(formula({ record: { Rate: 50, Other: { Unchecked: 4 } } })).toBe(2);
  });

  test('a change to the schema is seen', () => {
    const schema = newSchema();
    sf.compileFormula('Rate * Other.Unchecked', { schema });
    schema.$record[0].type = 'double';
    expect(sf.evaluateFormula('Rate', { record: { Rate: 50 } }, { schema })).toBe(50);
  });

  test('an unknown field of a related object is refused', () => {
    const schema = newSchema();
    expect(failure(() => sf.compileFormula('Account.Nope', { schema })).code).toBe('UNKNOWN_FIELD');
  });
});

test('case-blind lookup scans a record at most once in an evaluation, and sees changes', () => {
  let scans = 0;
  const fields = { amount: 1 };
  const record = new Proxy(fields, {
    ownKeys(target) {
      scans++;
      return Reflect.ownKeys(target);
    },
  });
  const [present, absent] = [
    sf.compileFormula('AMOUNT + Amount'),
    sf.compileFormula('A + B + C + LATER'),
  ];
  for (let count = 0; count < 500; count++) present({ record });
  expect(scans).toBe(1);
  expect(absent({ record })).toBe(0);
  expect(scans).toBe(2);
  fields.later = 3;
  expect(absent({ record })).toBe(3);
});

import { createEngine, FormulaError } from 'formulith';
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
  const edits = [
    () => {},
    () => (ast.args[0].parts[0] = 'b'),
    () => ast.args.push({ type: 'NumberLiteral', value: 7 }),
    () => (ast.name = 'MIN'),
  ];
  expect(edits.map((edit) => (edit(), evaluator.evaluate(ast)))).toEqual([1, 2, 7, 0]);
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
  expect(evaluator.evaluate(sf.parseFormula('TEXT(0.1234567890123456789012)'))).toBe(
    '0.1234567890123456789012',
  );
});

test('registered functions get lazy arguments, and may replace or wrap built-ins', () => {
  const registry = sf.createDefaultRegistry();
  const context = { record: { Name: 'acme', Third: 1 } };
  const run = (formula) => new sf.Evaluator(registry, context).evaluate(sf.parseFormula(formula));
  expect(failure(() => run('FIRST(1)')).message).toContain('Unknown function: FIRST');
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
  expect(
    [
      'FIRST(Third / 4, 1 / 0)',
      'UPPER(FIRST(Name))',
      'ABOUT(x)',
      'SAFE(1 / 0)',
      'YEAR(FIRST(DATE(2020, 1, 1)))',
      'IFERROR(FIRST(1 / 0), 7)',
    ].map(run),
  ).toEqual([0.25, 'ACME!', 'FieldReference,4,true,true', true, 2020, 7]);
  expect([
    failure(() => run('FIRST(1 / 0)')).code,
    registry.has('First'),
    new sf.FunctionRegistry().has('IF'),
  ]).toEqual(['DIVISION_BY_ZERO', true, false]);
});

test('the value helpers', () => {
  const [date, time, place] = [
    new Date('2024-01-15'),
    { timeInMillis: 1000 },
    { latitude: 1, longitude: 2 },
  ];
  expect([null, '', 0].map(sf.isBlank)).toEqual([true, true, false]);
  expect([date, time, place, null, { Name: 'x' }].map(sf.isFormulaRecord)).toEqual([
    false,
    false,
    false,
    false,
    true,
  ]);
  expect([
    sf.isDate(date),
    sf.isDateOnly(date),
    sf.isDateOnly(new Date(1)),
    sf.isSfTime(time),
    sf.isGeoLocation(place),
    sf.isFormulaValue(1),
  ]).toEqual([true, true, false, true, true, true]);
  expect([
    [null, '2.5', true].map(sf.toNumber),
    [null, 1.5, date, time].map(sf.toText),
    [null, 1, false].map(sf.toBoolean),
  ]).toEqual([
    [0, 2.5, 1],
    ['', '1.5', '2024-01-15', '00:00:01.000'],
    [false, true, false],
  ]);
  expect([
    ['currency', 'textarea', 'location', 'address'].map(sf.toFormulaType),
    sf.SCHEMA_SELF_KEY,
    sf.FormulaError,
  ]).toEqual([['number', 'string', 'geolocation', 'any'], '$record', FormulaError]);
});

test('a compiled formula has its dependencies and type, and a changed schema is seen', () => {
  const schema = {
    $record: [{ name: 'Rate', type: 'percent' }],
    Account: [{ name: 'Name', type: 'string' }],
  };
  const formula = sf.compileFormula('Rate * Other.Unchecked', { schema });
  expect([
    formula.dependencies,
    formula.type,
    formula({ record: { Rate: 50, Other: { Unchecked: 4 } } }),
  ]).toEqual([['Rate', 'Other.Unchecked'], 'number', 2]);
  schema.$record[0].type = 'double';
  expect([
    sf.evaluateFormula('Rate', { record: { Rate: 50 } }, { schema }),
    failure(() => sf.compileFormula('Account.Nope', { schema })).code,
  ]).toEqual([50, 'UNKNOWN_FIELD']);
});

test('case-blind lookup scans a record at most once in an evaluation, and sees changes', () => {
  let scans = 0;
  const fields = { amount: 1 };
  const record = new Proxy(fields, { ownKeys: (target) => (scans++, Reflect.ownKeys(target)) });
  const [present, absent] = [
    sf.compileFormula('AMOUNT + Amount'),
    sf.compileFormula('A + B + C + LATER'),
  ];
  for (let count = 0; count < 500; count++) present({ record });
  expect([scans, absent({ record }), scans]).toEqual([1, 0, 2]);
  fields.later = 3;
  expect(absent({ record })).toBe(3);
});

describe('as a dialect of an engine', () => {
  const engine = createEngine({ dialect: sf.salesforceDialect });
  engine.use({
    name: 'org',
    version: '1.0.0',
    functions: {
      nextDay: { execute: (date) => new Date(date.getTime() + 86_400_000) },
      kind: { execute: (value) => typeof value },
      rate: { async: true, execute: async () => 1.1 },
    },
    operators: { '<?': { precedence: '+', execute: Math.min } },
  });

  test('plugins see and give plain values', async () => {
    expect(
      engine.evaluate('TEXT(NEXTDAY(DATE(2024, 1, 31))) & org.kind(1 / 3) & (x <? 2)', {
        record: { X: 5 },
      }),
    ).toBe('2024-02-01number2');
    expect(await engine.evaluateAsync('IFERROR(rate() * x, 0)', { x: 3 })).toBe(3.3);
  });

  test('formula fields use each other whatever their case, and keep their digits', () => {
    const table = engine.compileTable({
      Whole__c: 'FLOOR(third__c * 3)',
      Third__c: 'Amount / 3',
      Due__c: 'IF(whole__c > 0, DATE(2024, 1, 1) + Whole__c, NULL)',
      Tax: 0.1,
      Gross: 'Amount + TAX',
    });
    expect(table.evaluate({ amount: 1 })).toEqual({
      amount: 1,
      Third__c: 1 / 3,
      Whole__c: 1,
      Due__c: new Date('2024-01-02'),
      Tax: 0.1,
      Gross: 1.1,
    });
    expect([
      table.evaluate({ record: { Amount: 0.2 } }).record.Gross,
      table.get('gross')({ record: {} }),
      table.inputs,
    ]).toEqual([0.3, 0.1, ['Amount']]);
    const instance = table.instance({ record: { amount: 1 } });
    instance.set('AMOUNT', 6);
    expect([instance.get('Third__c'), instance.get('whole__C')]).toEqual([2, 6]);
    const live = engine
      .compileTable({ A: 'Amount + $User.Bonus + IF(ISNEW(), 100, 0)' })
      .instance({ record: { Amount: 1 } });
    const changes = [
      ['record.Amount', 5],
      ['globals.$User.Bonus', 10],
      ['isNew', true],
      ['record', { Amount: 2 }],
      ['Amount', 3],
    ];
    expect(changes.map(([path, value]) => (live.set(path, value), live.get('A')))).toEqual([
      5, 15, 115, 112, 113,
    ]);
    expect(failure(() => engine.compileTable({ A: 'b', B: 'a' })).errors[0].code).toBe('CYCLE');
  });

  test('it prints and renames', () => {
    expect([
      engine.print(engine.parse('(2*3)^(a.b) && not(x)').ast),
      engine.rename('amount + /* Amount */ Account.Name', { Amount: 'Total', Account: 'Parent' }),
    ]).toEqual(['2 * 3 ^ a.b && not(x)', 'Total + /* Amount */ Parent.Name']);
  });
});

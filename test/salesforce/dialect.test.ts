/** Salesforce as the dialect of an engine: plugins, tables, printing and renaming. */
import { createEngine } from 'formulith';
import { salesforceDialect } from 'formulith/salesforce';
import { failure } from '../support/errors';

const engine = createEngine({ dialect: salesforceDialect });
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

test('plugins see and give plain values', () => {
  expect(
    engine.evaluate('TEXT(NEXTDAY(DATE(2024, 1, 31))) & org.kind(1 / 3) & (x <? 2)', {
      record: { X: 5 },
    }),
  ).toBe('2024-02-01number2');
});

test('an asynchronous function is awaited', async () => {
  expect(await engine.evaluateAsync('IFERROR(rate() * x, 0)', { x: 3 })).toBe(3.3);
});

describe('formula fields', () => {
  const table = engine.compileTable({
    Whole__c: 'FLOOR(third__c * 3)',
    Third__c: 'Amount / 3',
    Due__c: 'IF(whole__c > 0, DATE(2024, 1, 1) + Whole__c, NULL)',
    Tax: 0.1,
    Gross: 'Amount + TAX',
  });

  test('use each other whatever their case, and keep their digits', () => {
    expect(table.evaluate({ amount: 1 })).toEqual({
      amount: 1,
      Third__c: 1 / 3,
      Whole__c: 1,
      Due__c: new Date('2024-01-02'),
      Tax: 0.1,
      Gross: 1.1,
    });
  });

  test('are filled into the record of a context', () => {
    expect(table.evaluate({ record: { Amount: 0.2 } }).record.Gross).toBe(0.3);
  });

  test('are got whatever their case', () => {
    expect(table.get('gross')({ record: {} })).toBe(0.1);
  });

  test('are not among the inputs', () => {
    expect(table.inputs).toEqual(['Amount']);
  });

  test('follow a change in an instance, whatever its case', () => {
    const instance = table.instance({ record: { amount: 1 } });
    instance.set('AMOUNT', 6);
    expect(instance.get('Third__c')).toBe(2);
    expect(instance.get('whole__C')).toBe(6);
  });

  test('follow changes to every part of the context', () => {
    const live = engine
      .compileTable({ A: 'Amount + $User.Bonus + IF(ISNEW(), 100, 0)' })
      .instance({ record: { Amount: 1 } });
    const changes = [
      ['record.Amount', 5, 5],
      ['globals.$User.Bonus', 10, 15],
      ['isNew', true, 115],
      ['record', { Amount: 2 }, 112],
      ['Amount', 3, 113],
    ];
    for (const [path, value, expected] of changes) {
      live.set(path, value);
      expect(live.get('A')).toBe(expected);
    }
  });

  test('make a cycle whatever their case', () => {
    expect(failure(() => engine.compileTable({ A: 'b', B: 'a' })).errors[0].code).toBe('CYCLE');
  });
});

test("printing follows Salesforce's precedence", () => {
  expect(engine.print(engine.parse('(2*3)^(a.b) && not(x)').ast)).toBe('2 * 3 ^ a.b && not(x)');
});

test('renaming ignores case, and leaves comments alone', () => {
  const names = { Amount: 'Total', Account: 'Parent' };
  expect(engine.rename('amount + /* Amount */ Account.Name', names)).toBe(
    'Total + /* Amount */ Parent.Name',
  );
});

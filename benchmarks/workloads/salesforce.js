import { sequence } from './random.js';

/** Formula fields and validation rules of the usual kinds, in the part of the language that formulon has. */
const usual = [
  'Amount * (1 - Discount__c / 100)',
  'ROUND(Amount * Probability__c / 100, 2)',
  'IF(Amount > 50000, "Large", IF(Amount > 10000, "Medium", "Small"))',
  'FirstName & " " & LastName',
  'AND(ISPICKVAL(StageName, "Closed Won"), ISBLANK(Reason__c))',
  'CASE(Region__c, "EMEA", 0.2, "APAC", 0.1, "AMER", 0.08, 0) * Amount',
  'CloseDate - StartDate__c',
  'UPPER(LEFT(LastName, 3)) & "-" & TEXT(YEAR(CloseDate))',
  'OR(Quantity__c <= 0, Discount__c > 40, LEN(LastName) > 40)',
  'IF(Quantity__c = 0, 0, ROUND(Amount / Quantity__c, 2))',
  'MAX(Amount - Cost__c, 0)',
  'NOT(CONTAINS(Email, "@")) || BEGINS(Email, "test")',
];

export const mixes = {
  usual,
  short: [
    'ROUND(Amount * Quantity__c * 0.93, 2)',
    'UPPER(LEFT(LastName, 3))',
    'IF(Amount > 50000, "Large", "Small")',
    'AND(Amount > 1000, Quantity__c < 20)',
  ],
  money: [
    'ROUND(Amount * Quantity__c * 0.93, 2)',
    'ROUND(Amount * 1.0825 * (1 - Discount__c / 100) * 0.9175, 2)',
    'ROUND((Amount - Cost__c) / MAX(Amount, 1) * 100, 1)',
    'CEILING(Amount / 12) + MOD(Quantity__c, 3)',
  ],
  text: [
    'UPPER(LEFT(LastName, 3))',
    'SUBSTITUTE(LOWER(Email), "@", " at ")',
    'MID(Email, FIND("@", Email) + 1, 20)',
    'LPAD(TEXT(Quantity__c), 5, "0") & "/" & TRIM(FirstName)',
  ],
  dates: [
    'YEAR(CloseDate) * 100 + MONTH(CloseDate)',
    'ADDMONTHS(StartDate__c, 6)',
    'DATE(YEAR(CloseDate), MONTH(CloseDate), 1) + 14',
    'IF(WEEKDAY(CloseDate) = 1, CloseDate + 1, CloseDate)',
  ],
};

const TYPES = {
  Amount: 'currency',
  Cost__c: 'currency',
  Discount__c: 'double',
  Probability__c: 'double',
  Quantity__c: 'int',
  FirstName: 'string',
  LastName: 'string',
  Email: 'email',
  Reason__c: 'string',
  Region__c: 'string',
  StageName: 'picklist',
  CloseDate: 'date',
  StartDate__c: 'date',
  ...Object.fromEntries(Array.from({ length: 37 }, (_, index) => [`Other${index}__c`, 'double'])),
};

export const schema = Object.entries(TYPES).map(([name, type]) => ({ name, type }));

/** Records of 50 fields, parsed from JSON as a query's are. */
export function records(count) {
  const next = sequence(17);
  const whole = (below) => Math.floor(next() * below);
  const pick = (...choices) => choices[whole(choices.length)];
  return Array.from({ length: count }, () => {
    const record = JSON.parse(
      JSON.stringify({
        ...Object.fromEntries(schema.map(({ name }) => [name, whole(1000)])),
        Amount: whole(9_000_000) / 100,
        Cost__c: whole(5_000_000) / 100,
        Discount__c: whole(90) / 2,
        Probability__c: whole(100),
        Quantity__c: whole(40),
        FirstName: pick('First', 'Given'),
        LastName: pick('Family', 'Surname'),
        Email: pick('a@example.com', 'test@example.com', 'none'),
        Reason__c: pick('', 'Price'),
        Region__c: pick('EMEA', 'APAC', 'AMER', 'Other'),
        StageName: pick('Closed Won', 'Open'),
      }),
    );
    return Object.assign(record, {
      CloseDate: new Date(Date.UTC(2025, 0, 1 + whole(365))),
      StartDate__c: new Date(Date.UTC(2024, 0, 1 + whole(365))),
    });
  });
}

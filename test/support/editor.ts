/** The fields and the Salesforce engine that the tests of check, complete and explain share. */
import { createEngine } from 'formulith';
import { salesforceDialect } from 'formulith/salesforce';

export const schema = {
  atk: 'number',
  name: 'string',
  'Max HP': 'number',
  foe: { def: 'number', dex: 'number', hp: 'number', 'fire res': 'number' },
  bag: [{ price: 'number' }],
};

export const salesforce = createEngine({
  dialect: salesforceDialect,
  schema: {
    $record: [{ name: 'Amount', type: 'currency' }],
    Account: [{ name: 'Name', type: 'string' }],
    $User: [{ name: 'Id', type: 'id' }],
  },
});

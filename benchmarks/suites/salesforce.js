import { mixes, records, schema } from '../workloads/salesforce.js';

function contender(functions, contexts) {
  return {
    pass() {
      for (const context of contexts) {
        for (let index = 0; index < functions.length; index++) {
          this.last = functions[index](context);
        }
      }
      return contexts.length * functions.length;
    },
    results: () =>
      contexts.slice(0, 20).flatMap((context) => functions.map((run) => run(context)?.valueOf())),
  };
}

const ours =
  (prepare) =>
  async ({ typed, mix }) => {
    const library = await import('formulith/salesforce');
    const options = typed ? { schema } : undefined;
    return contender(
      mixes[mix].map((formula) => prepare(library, formula, options)),
      records(1000).map((record) => ({ record })),
    );
  };

const FORMULON_TYPES = {
  currency: 'number',
  double: 'number',
  int: 'number',
  string: 'text',
  email: 'text',
  picklist: 'picklist',
  date: 'date',
};

export const contenders = {
  compileFormula: ours(({ compileFormula }, formula, options) => compileFormula(formula, options)),
  evaluateFormula: ours(
    ({ evaluateFormula }, formula, options) =>
      (context) =>
        evaluateFormula(formula, context, options),
  ),
  async formulon({ mix }) {
    const { parse } = (await import('formulon')).default;
    const options = { length: 16, scale: 2, values: ['Closed Won', 'Open'] };
    const literals = (record) =>
      Object.fromEntries(
        schema.map(({ name, type }) => [
          name,
          { type: 'literal', dataType: FORMULON_TYPES[type], value: record[name], options },
        ]),
      );
    return contender(
      mixes[mix].map((formula) => (fields) => parse(formula, fields).value),
      records(20).map(literals),
    );
  },
};

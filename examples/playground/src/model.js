/** Works out all that the page shows from its state. Nothing here touches the page. */
import { createEngine, FormulaError } from 'formulith';
import { gachaPlugin, rpgPlugin } from 'formulith/plugins';
import { salesforceDialect } from 'formulith/salesforce';
import { firstText, inputFor, nest, parseValue } from './values.js';

// A formula may come from someone else's link, so patterns that can run away are forbidden.
export const engines = {
  standard: createEngine({ seed: 2 }),
  salesforce: createEngine({ dialect: salesforceDialect, regex: 'linear', seed: 2 }),
};
engines.standard.use(rpgPlugin);
engines.standard.use(gachaPlugin);

const FIRST_DRAW = engines.standard.random.save();

/**
 * Runs some work from the same random state each time, so that the value, its explanation and the
 * plot agree.
 */
function attempt(engine, work) {
  engine.random.restore(FIRST_DRAW);
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof FormulaError) return { error };
    throw error;
  }
}

/** The entries and inputs that an entry needs, directly or not. */
function needsOf(table, name) {
  const entries = new Set([name]);
  for (const entry of entries) for (const next of table.uses(entry).entries) entries.add(next);
  return {
    entries: [...entries],
    inputs: [...entries].flatMap((entry) => table.uses(entry).inputs),
  };
}

/** A formula by itself. */
function lone(engine, source) {
  const formula = engine.compile(source);
  return {
    dependencies: formula.dependencies,
    run: formula,
    explain: (scope) => engine.explain(source, scope),
  };
}

/**
 * An entry of a table. It is explained in a scope that holds the entries it uses, under the names
 * it knows them by.
 */
function inTable(engine, table, name) {
  const explain = (scope, pairs) => {
    if (name.includes('[*]')) return undefined;
    const group = name.slice(0, name.lastIndexOf('.') + 1);
    const used = table
      .uses(name)
      .entries.map((entry) => [inputFor(entry), table.get(inputFor(entry))(scope)]);
    const near = used.flatMap(([entry, value]) =>
      group && entry.startsWith(group) ? [[entry.slice(group.length), value]] : [],
    );
    return engine.explain(table.get(name).source, nest([...pairs, ...used, ...near]));
  };
  return { dependencies: needsOf(table, name).inputs, run: table.get(name), explain };
}

const faultsOf = (error, name) =>
  (error.errors ?? [error]).map(({ reason, message, span, entry }) =>
    entry && entry !== name ? { message } : { message: reason, span },
  );

export function compute({ dialect, source, inputs, table, entry }) {
  const engine = engines[dialect];
  const faults = source.trim() === '' ? [] : engine.check(source);
  if (source.trim() === '' || faults.length > 0) return { faults };
  const edited = attempt(engine, () =>
    table && source !== table.get(entry).source ? table.with({ [entry]: source }) : table,
  );
  if (edited.error) return { faults: faultsOf(edited.error, entry) };
  const { dependencies, run, explain } = table
    ? inTable(engine, edited.value, entry)
    : lone(engine, source);

  const textOf = (dependency) => [
    inputFor(dependency),
    inputs.get(inputFor(dependency)) ?? firstText(dependency),
  ];
  const texts = new Map(dependencies.map(textOf));
  const pairs = [...(table ? edited.value.inputs.map(textOf) : []), ...texts].map(
    ([name, text]) => [name, parseValue(text)],
  );
  const scope = nest(pairs);
  const { value, error } = attempt(engine, () => run(scope));
  return {
    faults: error ? faultsOf(error, entry) : [],
    result: error ? undefined : { value },
    explanation: error ? undefined : attempt(engine, () => explain(scope, pairs)).value,
    texts,
    table: edited.value,
    valueAt: (name, x) => attempt(engine, () => run(nest([...pairs, [name, x]]))).value,
    valueOf: (name) => attempt(engine, () => edited.value.get(name)(scope)),
  };
}

/** Completions, with the inputs that have been seen and a table's entries as the fields. */
export function complete({ dialect, inputs, table }, source, position) {
  const typeOf = (value) =>
    Array.isArray(value)
      ? 'array'
      : (['number', 'string', 'boolean'].find((type) => typeof value === type) ?? 'any');
  const fields = [
    ...[...inputs].map(([name, text]) => [name, typeOf(parseValue(text))]),
    ...(table?.order ?? []).map((name) => [inputFor(name), 'any']),
  ];
  if (dialect === 'standard') {
    return engines.standard.complete(source, position, { schema: nest(fields) });
  }
  const schema = new Map();
  for (const [path, type] of fields) {
    const dot = path.lastIndexOf('.');
    const owner = dot < 0 ? '$record' : path.slice(0, dot);
    schema.set(owner, [...(schema.get(owner) ?? []), { name: path.slice(dot + 1), type }]);
  }
  return engines.salesforce.complete(source, position, { schema: Object.fromEntries(schema) });
}

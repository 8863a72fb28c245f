/** The ways to run a table, and the calls to make on each. */

/** More calls than any formula needs to be rebuilt as hot. */
const HOT_CALLS = 1001;

const quietly = (work) => {
  try {
    work();
    return true;
  } catch {
    return false;
  }
};

/** Each has a `kind`, and for `get` a `name`. */
export const callsOf = ({ names }) => [
  ...names.map((name) => ({ kind: 'get', name })),
  { kind: 'evaluate' },
  { kind: 'evaluateInto' },
];

function onTable(table, { inputs }) {
  return ({ kind, name }) => {
    if (kind === 'get') return table.get(name)(inputs);
    return kind === 'evaluate' ? table.evaluate(inputs) : table.evaluateInto(inputs, {});
  };
}

/** An instance that has computed everything for other inputs, and is then brought to these. */
function onInstance(table, { start, changes }, { names }) {
  const instance = table.instance(start);
  for (const [path, value] of changes) {
    for (const name of names) quietly(() => instance.get(name));
    instance.set(path.join('.'), value);
  }
  return ({ kind, name }) => (kind === 'get' ? instance.get(name) : instance.values());
}

function heated(table, sample) {
  const runs = sample.trials.map((trial) => onTable(table, trial));
  for (const call of callsOf(sample)) {
    const run = runs.find((each) => quietly(() => each(call)));
    for (let count = 0; run && count < HOT_CALLS; count++) quietly(() => run(call));
  }
  return table;
}

/**
 * Each route has a `name`, its `random` source, `takes`, which says if it has a call, and `open`, which gives
 * the function that makes them for a trial.
 * @param load Promises the sample's table on a back end.
 * @param build Promises its built module.
 */
export async function routesOf(sample, load, build) {
  const route = (name, table, open, takes = () => true) => ({
    name,
    random: table.random,
    takes,
    open: (trial) => open(table, trial, sample),
  });
  const tables = {
    closures: await load('closures'),
    codegen: await load('codegen'),
    built: await build(),
  };
  const isReading = ({ kind }) => kind !== 'evaluateInto';
  return [
    ...Object.entries(tables).map(([name, table]) => route(name, table, onTable)),
    route('hot closures', heated(await load('closures'), sample), onTable),
    ...Object.entries(tables).map(([name, table]) =>
      route(`instance, ${name}`, table, onInstance, isReading),
    ),
  ];
}

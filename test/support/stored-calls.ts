/** Makes the calls that are stored beside a built module. */
import { outcome } from './errors';

function onInstance(instance, steps) {
  return steps.map(({ get, set, to }) =>
    described(() => {
      if (set) return instance.set(set, to);
      return get ? instance.get(get) : instance.values();
    }),
  );
}

const CALLS = {
  order: (module) => module.order,
  inputs: (module) => module.inputs,
  get: (module, { name, inputs }) => module.get(name)(inputs),
  peek: (module, { name, inputs }) => module.peek(() => module.get(name)(inputs)),
  evaluate: (module, { inputs }) => module.evaluate(inputs),
  evaluateInto: (module, { inputs }) => module.evaluateInto(inputs, { kept: true }),
  instance: (module, { inputs, steps }) => onInstance(module.instance(inputs), steps),
};

function described(work) {
  return outcome(work, ({ name, code, entry, line, column }) => ({
    error: { name, code, entry, line, column },
  }));
}

/** A call's value or error as JSON holds it, and where it leaves the module's random source. */
export function resultOf(module, call) {
  const result = described(() => CALLS[call.call](module, call));
  return JSON.parse(JSON.stringify({ ...result, random: module.random?.save() }));
}

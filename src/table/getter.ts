/** The function behind `table.get`: it computes one path, and only what that needs. */
import type { Path } from '../analysis/paths';
import { isScalar } from '../compile/bound';
import type { Scope } from '../compile/closures/pools';
import { Tiers } from '../compile/closures/tiers';
import { NO_SCOPE, toFunction } from '../compile/formula';
import { generates, Generator } from '../compile/source/generate';
import type { Entry } from './entry';
import { inlined } from './inline';
import { placeOf } from './names';
import type { Program } from './program';
import { failure, getterFor, isScalarPlan, planFor } from './run';

type Getter = (inputs?: object) => unknown;

/** V8 does not optimise a function that is much longer than this many formulas. */
const MOST_INLINED = 100;

/** One function for a whole plan, with a variable for each entry. */
function generatedGetter(program: Program, tasks: readonly number[], result: number): Getter {
  const generator = new Generator(true);
  const fail = generator.object((thrown: unknown, entry: number) => failure(program, thrown, entry));
  return generator.finish('s', () => {
    const steps = tasks.map((task) => `entry = ${task}; const ${generator.slot(task)} = ${generator.emitter.expression(program.entries[task].tree!)};`);
    const value = `${generator.object(program.present)}(${generator.slot(result)})`;
    return `let entry; try { s ??= ${generator.object(NO_SCOPE)};\n${steps.join('\n')}\nreturn ${value}; } catch (e) { throw ${fail}(e, entry); }`;
  });
}

/** One tree cannot tell in which entry a fault arose, so after one the entries are run again singly. */
const inlinedGetter = (tiers: Tiers, present: Program['present'], singly: Getter): Getter => (inputs) => {
  try {
    return present(tiers.run((inputs ?? NO_SCOPE) as Scope));
  } catch {
    return singly(inputs);
  }
};

export function buildGetter(program: Program, path: Path, touched: readonly Entry[]): Getter {
  const { settings, units, unitOf, keys } = program;
  const tasks = planFor(program, touched.map(({ index }) => unitOf[index])).map((unit) => units[unit]);
  const node = keys.at(path);
  const entry = node?.children ? undefined : node?.entry;
  if (entry && isScalarPlan(program, tasks)) {
    const { tree, source, name, place, index } = entry;
    if (tasks.length <= MOST_INLINED && generates(settings, tasks.map((task: number) => program.entries[task].tree!))) return generatedGetter(program, tasks, index);
    if (tasks.length === 1 && isScalar(tree!)) return toFunction(tree!, settings, source, name, placeOf(name, place));
    const whole = inlined(program.entries, entry, tasks.length - 1);
    if (whole) return inlinedGetter(new Tiers(whole), program.present, getterFor(program, tasks, path, index));
  }
  return getterFor(program, tasks, entry?.path ?? path, entry?.index);
}

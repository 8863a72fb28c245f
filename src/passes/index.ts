/** The passes, in their order. Each takes a function of the program and gives one that does the same. */
import type { Func } from '../program/nodes';
import { numberCases } from './cases';
import { fold } from './fold';
import { join } from './join';
import { prune } from './prune';
import { share } from './share';
import { countSteps } from './steps';
import { halveThresholds } from './thresholds';

/** Joining two loops lets the branches in them be joined, and so on inwards. */
const MOST_ROUNDS = 4;

function joinAll(given: Func): Func {
  let func = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const joined = join(func);
    if (joined === func) break;
    func = share(joined);
  }
  return func;
}

/** @param steps The limit on the steps of one call. */
export function optimise(lowered: Func, steps: number): Func {
  const passes = [
    joinAll,
    numberCases,
    halveThresholds,
    (func: Func) => countSteps(func, steps),
    prune,
    fold,
  ];
  return passes.reduce((func, pass) => pass(func), lowered);
}

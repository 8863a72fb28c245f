/**
 * The default engine. Each of its methods is made by itself, so that a bundler keeps only those in
 * use.
 */
import { standardDialect } from '../dialects/standard/dialect';
import { Core } from '../engine/core';
import { assembleEngine } from '../engine/engine';
import * as methods from '../engine/methods';
import type { Engine } from '../engine/types';

const core = /* @__PURE__ */ new Core(standardDialect);

/** Compiles a formula to a plain function. */
export const compile: Engine['compile'] = /* @__PURE__ */ methods.compileOn(core);
/** Runs a formula, compiling it through a bounded cache. */
export const evaluate: Engine['evaluate'] = /* @__PURE__ */ methods.evaluateOn(core);
/** Runs a formula that may call asynchronous functions. */
export const evaluateAsync: Engine['evaluateAsync'] = /* @__PURE__ */ methods.evaluateAsyncOn(core);
/** Reads a formula's syntax tree, dependencies, features and version. */
export const parse: Engine['parse'] = /* @__PURE__ */ methods.parseOn(core);
/** Lists every fault in a formula. Never throws. */
export const check: Engine['check'] = /* @__PURE__ */ methods.checkOn(core);
/** Lists what can be written at a position. */
export const complete: Engine['complete'] = /* @__PURE__ */ methods.completeOn(core);
/** Runs a formula and gives each part of it with its value. */
export const explain: Engine['explain'] = /* @__PURE__ */ methods.explainOn(core);
/** Writes a syntax tree as text, with the fewest parentheses. */
export const print: Engine['print'] = /* @__PURE__ */ methods.printOn(core);
/** Renames fields, and leaves the rest of the text as it is. */
export const rename: Engine['rename'] = /* @__PURE__ */ methods.renameOn(core);
/** Compiles named formulas and constants that use each other. */
export const compileTable: Engine['compileTable'] = /* @__PURE__ */ methods.compileTableOn(core);
/** Compiles a formula to run over whole columns of numbers. */
export const compileColumns: Engine['compileColumns'] =
  /* @__PURE__ */ methods.compileColumnsOn(core);

/** The default engine. The package's free functions are its methods. */
export const fx: Engine = /* @__PURE__ */ assembleEngine(core, {
  compile,
  evaluate,
  evaluateAsync,
  parse,
  check,
  complete,
  explain,
  print,
  rename,
  compileTable,
  compileColumns,
});

/**
 * The methods of an engine that the package also offers as free functions. Each is made from a core
 * alone.
 */
import { renameFields } from '../analysis/rename';
import { checkFormula } from '../assist/check';
import { completeAt } from '../assist/complete';
import { explainFormula } from '../assist/explain';
import { compileAwaiting } from '../compile/awaiting';
import { compileColumnFormula } from '../compile/column-formula';
import { analyse, type Formula } from '../compile/formula';
import { type FormulaError, invalidOption } from '../syntax/errors';
import { printFormula } from '../syntax/print';
import { listDefinitions } from '../table/definitions';
import { buildTable } from '../live/table';
import type { Core } from './core';
import type { Engine } from './types';

export function compileOn(core: Core): Engine['compile'] {
  return <Result>(source: string, options?: object) =>
    core.cache.obtain(source, options, true) as Formula<Result>;
}

export function evaluateOn(core: Core): Engine['evaluate'] {
  return <Result>(source: string, scope?: object, options?: object) => {
    const formula = core.cache.obtain(source, options, false);
    return formula(scope ?? core.owner.variables) as Result;
  };
}

export function evaluateAsyncOn(core: Core): Engine['evaluateAsync'] {
  return async <Result>(source: string, scope?: object, options?: object) => {
    core.awaiting ??= core.cacheFor(compileAwaiting);
    const formula = core.awaiting.obtain(source, options, false);
    return formula(scope ?? core.owner.variables) as Result;
  };
}

export function parseOn(core: Core): Engine['parse'] {
  return (source, options) => analyse(source, core.settingsFor(options));
}

export function checkOn(core: Core): Engine['check'] {
  return (source, options) => {
    try {
      return checkFormula(
        source,
        core.settingsFor(options),
        (options as { async?: boolean })?.async,
      );
    } catch (error) {
      const { code, message } = error as FormulaError;
      return [{ code, message, span: { start: 0, end: 0 } }];
    }
  };
}

export function completeOn(core: Core): Engine['complete'] {
  return (source, position, options) => completeAt(source, position, core.settingsFor(options));
}

export function explainOn(core: Core): Engine['explain'] {
  return (source, scope, options) =>
    explainFormula(source, scope ?? core.owner.variables, core.settingsFor(options));
}

export function printOn(core: Core): Engine['print'] {
  return (ast) => printFormula(ast, core.language.syntax);
}

export function renameOn(core: Core): Engine['rename'] {
  return (source, names) => renameFields(source, names, core.language, core.settingsFor().limits);
}

export function compileTableOn(core: Core): Engine['compileTable'] {
  return (definitions, options) => {
    const kept = options && core.cache.shelfFor(options).options;
    if (kept?.returns) throw invalidOption('The option "returns" is for one formula, not a table.');
    return buildTable(
      () => listDefinitions(definitions),
      () => core.settingsFor(kept),
    );
  };
}

export function compileColumnsOn(core: Core): Engine['compileColumns'] {
  return (source, options) => compileColumnFormula(source, core.settingsFor(options));
}

export function methodsOn(core: Core) {
  return {
    compile: compileOn(core),
    evaluate: evaluateOn(core),
    evaluateAsync: evaluateAsyncOn(core),
    parse: parseOn(core),
    check: checkOn(core),
    complete: completeOn(core),
    explain: explainOn(core),
    print: printOn(core),
    rename: renameOn(core),
    compileTable: compileTableOn(core),
    compileColumns: compileColumnsOn(core),
  };
}

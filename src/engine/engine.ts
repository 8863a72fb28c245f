/** Puts an engine together from its core, its methods, its plugins and its events. */
import type { Operation } from '../library/operation';
import { signatureOf, usageOf } from '../library/signature';
import { FormulaError } from '../syntax/errors';
import { walk } from '../syntax/walk';
import type { Core } from './core';
import { Events } from './events';
import type { methodsOn } from './methods';
import { PluginManager } from './plugin-manager';
import type { Engine, FunctionMeta } from './types';

type Methods = ReturnType<typeof methodsOn>;

function metaOf(operation: Operation): FunctionMeta {
  const { name, description, example, plugin, impure, lazy = false, async = false } = operation;
  const { least: minArgs, most: maxArgs } = signatureOf(operation);
  const signature = usageOf(operation);
  return {
    name,
    plugin: plugin?.name,
    signature,
    description,
    example,
    minArgs,
    maxArgs,
    pure: !impure,
    lazy,
    async,
  };
}

export function assembleEngine(core: Core, methods: Methods): Engine {
  const { owner, dialect, logger, random } = core;
  const events = new Events(logger);
  const plugins = new PluginManager({
    fx: owner as Engine,
    dialect,
    logger,
    adopt: (language) => core.adopt(language),
  });
  const functionNamed = (name: string): Operation | undefined =>
    core.language.functions.get(String(name).toLowerCase());

  const rest: Omit<Engine, keyof Methods | 'variables'> = {
    walk,
    random,
    plugins,
    use: (plugin, config) => plugins.add(plugin, config) ?? Promise.resolve(),
    hasFunction: (name) => functionNamed(name) !== undefined,
    getFunctionMeta(name) {
      const operation = functionNamed(name);
      return (operation && metaOf(operation)) as never;
    },
    on(event, handler) {
      if (typeof handler !== 'function') {
        throw new FormulaError(`The listener for "${event}" must be a function.`, {
          code: 'INVALID_OPTION',
        });
      }
      events.on(event, handler);
      return () => events.off(event, handler);
    },
    off: (event, handler) => events.off(event, handler),
    emit: (event, ...args) => events.emit(event, ...args),
  };
  return Object.assign(owner, methods, rest);
}

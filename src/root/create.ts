/** Makes engines. This is where the standard dialect becomes the default. */
import type { Dialect, DialectRules } from '../bind/dialect';
import type { CompileOptions } from '../bind/options';
import { standardDialect } from '../dialects/standard/dialect';
import { Core } from '../engine/core';
import { assembleEngine } from '../engine/engine';
import { methodsOn } from '../engine/methods';
import { PluginManager as Manager } from '../engine/plugin-manager';
import type { Engine, EngineOptions } from '../engine/types';
import { invalidOption } from '../syntax/errors';

/** Makes an engine that shares no state with any other. */
export function createEngine(
  options?: CompileOptions & EngineOptions & { readonly dialect?: undefined },
): Engine;
export function createEngine<Options>(
  options: NoInfer<Options> & EngineOptions & { readonly dialect: Dialect<Options> },
): Engine<Options>;
export function createEngine(
  given?: EngineOptions & { readonly dialect?: Dialect<unknown> },
): Engine<object> {
  const { dialect = standardDialect } = given ?? {};
  if (!(dialect as DialectRules | null)?.notation) {
    throw invalidOption(
      'The option "dialect" must be a dialect, such as salesforceDialect from "formulith/salesforce".',
    );
  }
  const core = new Core(dialect as DialectRules, given ?? {});
  return assembleEngine(core, methodsOn(core));
}

/** An engine's plugins. */
export type PluginManager = Engine['plugins'];

/**
 * Every engine has its manager, as `engine.plugins`. One made by hand belongs to a fresh engine.
 */
export const PluginManager = /* @__PURE__ */ new Proxy(Manager, {
  construct: () => createEngine().plugins,
}) as unknown as { new (): PluginManager; readonly prototype: PluginManager };

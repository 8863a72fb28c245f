import { createEngine, type Engine } from './engine/engine';

/** The default engine. The package's free functions are its methods. */
export const fx: Engine = createEngine();

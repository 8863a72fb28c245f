/**
 * Contenders that use no Node API, so that any host can run them. Each gives `pass` and `results`.
 */

/** Every function for every entity, an entity at a time, as a game's update loop does. */
export function overEntities(functions, entities) {
  return {
    pass() {
      let total = 0;
      for (const entity of entities) {
        for (let index = 0; index < functions.length; index++) total += functions[index](entity);
      }
      this.total = total;
      return entities.length * functions.length;
    },
    results: () =>
      entities.slice(0, 5).flatMap((entity) => functions.map((run) => Number(run(entity)))),
  };
}

/** One function for every entity. Each result is kept for a moment, so that it has to be made. */
export function keepingResults(run, entities, valuesOf = (result) => result) {
  return {
    pass() {
      for (const entity of entities) this.last = run(entity);
      return entities.length;
    },
    results: () => entities.slice(0, 5).flatMap((entity) => valuesOf(run(entity))),
  };
}

/** The parts of lodash that Chevrotain calls, in native terms. Like lodash, they take objects and undefined too. */
export const values = (source) => Object.values(source ?? []);
export const keys = (source) => Object.keys(source ?? []);
export const isArray = Array.isArray;
export const assign = Object.assign;
export const forEach = (source, visit) => {
  for (const key of keys(source))
    if (visit(source[key], isArray(source) ? Number(key) : key) === false) break;
};
export const map = (source, each) => values(source).map(each);
export const flatMap = (source, each) => values(source).flatMap(each);
export const filter = (source, test) => values(source).filter(test);
export const reject = (source, test) => filter(source, (value) => !test(value));
export const find = (source, test) => values(source).find(test);
export const every = (source, test) => values(source).every(test);
export const some = (source, test) => values(source).some(test);
export const includes = (source, value) => values(source).includes(value);
export const reduce = (source, step, total) => (
  forEach(source, (value, key) => void (total = step(total, value, key))),
  total
);
export const flatten = (list) => list.flat();
export const compact = (list) => list.filter(Boolean);
export const uniq = (list) => [...new Set(list)];
export const difference = (list, others) => list.filter((value) => !others.includes(value));
export const drop = (list, count = 1) => list.slice(count);
export const dropRight = (list) => list.slice(0, -1);
export const first = (list) => list[0];
export const last = (list) => list.at(-1);
export const indexOf = (list, value) => list.indexOf(value);
export const clone = (source) => (isArray(source) ? source.slice() : { ...source });
export const defaults = (source, fallback) => ({
  ...fallback,
  ...pickBy(source, (value) => value !== undefined),
});
export const pickBy = (source, test) =>
  Object.fromEntries(Object.entries(source).filter(([, value]) => test(value)));
export const has = (source, key) => source != null && Object.hasOwn(source, key);
export const isEmpty = (source) => (isArray(source) ? source : keys(source)).length === 0;
export const isFunction = (value) => typeof value === 'function';
export const isObject = (value) => Object(value) === value;
export const isRegExp = (value) => value instanceof RegExp;
export const isString = (value) => typeof value === 'string';
export const isUndefined = (value) => value === undefined;
export const identity = (value) => value;
export const noop = () => {};

/** Stands for the functions that only dropped code imports. */
export const absent = {};

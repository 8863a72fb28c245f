import { byKey, copies } from '../backends/copies';
import { type Container, define, type Key } from '../table/document';

export type Setter = (holder: Container, value: unknown) => void;

/** One literal that writes every key would be slow for all, so each has its own while they last. */
const literalFor = /* @__PURE__ */ byKey(() =>
  copies(32, (key: Key): Setter => (holder, value) => {
    if (holder[key] === undefined) define(holder, key, value);
    else holder[key] = value;
  }),
);

/** A function that sets one key of an object. */
export function setterFor(key: Key): Setter {
  // The engine's caches know its own copy of a name, and not a slice of a longer text.
  const [interned] = Object.keys({ [key]: 0 });
  return literalFor(interned)(interned);
}

/**
 * A tree is made into closures in one of three styles, because engines reward different things.
 *
 * - `shared` is where every formula starts. Few literals make few closures, each of which reads its
 *   field and constant operands itself. Call sites see few literals, so it holds up with thousands
 *   of formulas.
 * - `inlined` is for a hot formula on V8. Each node is a tiny closure, each field name has a
 *   literal of its own, and V8 inlines the whole tree into a root; see seats.ts.
 * - `fused` is for a hot formula on other engines, where every call costs. There is a literal for
 *   each operator and each mix of operands, in several copies.
 */
export type Style = 'shared' | 'inlined' | 'fused';

export type Scope = Record<string | number, unknown>;
export type Closure = (scope: Scope) => unknown;

/**
 * No engine says which it is, but each words its errors in its own way. A wrong guess costs only
 * speed.
 */
function isV8(): boolean {
  try {
    return (null as unknown as { key: boolean }).key;
  } catch (error) {
    return String(error).includes('Cannot read properties');
  }
}

export const HOT_STYLE: Style = /* @__PURE__ */ isV8() ? 'inlined' : 'fused';

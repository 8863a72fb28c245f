/** Gives one object for all the types that are alike, so that identity tells them apart. */
import { type Place, placeKey, type Type } from './type';

export class Interner {
  private readonly byShape = new Map<string, Type>();
  private readonly interned = new WeakMap<Type, Type>();
  private readonly numbers = new Map<unknown, number>();
  private readonly numbersOfPlaces = new WeakMap<readonly Place[], number>();

  of(type: Type): Type {
    let same = this.interned.get(type);
    if (!same) {
      const shape = this.shapeOf(type);
      same = this.byShape.get(shape) ?? type;
      this.byShape.set(shape, same);
      this.interned.set(type, same);
    }
    return same;
  }

  private numberOf(key: unknown): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    return this.numbers.get(key)!;
  }

  /** One long list of places may be in the types of many entries. */
  private numberOfPlaces(places: readonly Place[]): number {
    if (places.length === 0) return -1;
    if (!this.numbersOfPlaces.has(places)) {
      this.numbersOfPlaces.set(places, this.numberOf(places.map(placeKey).join()));
    }
    return this.numbersOfPlaces.get(places)!;
  }

  private shapeOf({ simple = [], element, keyed, members, places, groups = [] }: Type): string {
    const inner = (type: Type | undefined): number => (type ? this.numberOf(this.of(type)) : -1);
    return JSON.stringify([
      simple,
      inner(element),
      inner(keyed),
      members && Array.from(members, ([name, { type, optional }]) => [name, inner(type), optional]),
      places ? this.numberOfPlaces(places) : -1,
      groups.map(({ keys, under, isElement }) => [this.numberOf(keys), inner(under), isElement]),
    ]);
  }
}

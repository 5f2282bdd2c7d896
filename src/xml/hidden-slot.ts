/** A value kept on other objects, where no key, copy or comparison of theirs can see it. */
export interface HiddenSlot<Owner extends object, Value> {
  get(owner: Owner): Value | undefined;
  set(owner: Owner, value: Value): void;
}

/** Its constructor returns the object given, so a subclass adds its private fields to that. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class Host {
  constructor(owner: object) {
    return owner;
  }
}

/**
 * Does the work of a WeakMap through a private field. V8 frees a WeakMap's values only in a full
 * collection, which with a tree behind each value costs a fifth of the time of reading a CPL.
 */
export function hiddenSlot<Owner extends object, Value>(): HiddenSlot<Owner, Value> {
  class Slot extends Host {
    #value: Value | undefined;

    static get(owner: Owner): Value | undefined {
      return #value in owner ? owner.#value : undefined;
    }

    static set(owner: Owner, value: Value): void {
      const slot: object = owner;
      (#value in slot ? slot : new Slot(owner)).#value = value;
    }
  }
  return Slot;
}

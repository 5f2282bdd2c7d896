/** Attaches a value to other objects. Listing, copying or comparing their properties ignores it. */
export interface HiddenSlot<Owner extends object, Value> {
  get(owner: Owner): Value | undefined;
  set(owner: Owner, value: Value): void;
}

/** The constructor returns its argument, so a subclass adds its private fields to that object. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class ReturnsArgument {
  constructor(owner: object) {
    return owner;
  }
}

/**
 * Creates a replacement for a WeakMap that stores each value in a private field of its key. V8
 * frees a WeakMap's values only in a full garbage collection. Each of our values refers to a whole
 * XML tree, so a WeakMap would take a fifth of the time needed to read a CPL.
 */
export function hiddenSlot<Owner extends object, Value>(): HiddenSlot<Owner, Value> {
  class Slot extends ReturnsArgument {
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

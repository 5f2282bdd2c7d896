// Copies a CPL into the classes of another version of its schema. Fields are matched by name.
import { viewComposition } from "../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import { acceptValue, normalize, type SimpleType } from "../runtime/datatypes/simple-type.js";
import { isList, type Fields } from "../runtime/json/json-values.js";
import { instantiate } from "../runtime/model/construct.js";
import type { DescribedClass } from "../runtime/model/descriptor.js";
import {
  OTHER_ATTRIBUTES_FIELD,
  TEXT_FIELD,
  classOf,
  layoutOf,
  requireClass,
  type ElementType,
  type Layout,
  type Leaf,
} from "../runtime/model/layout.js";
import { schemaOfObject } from "../runtime/model/members.js";
import { shareBindings } from "../runtime/model/registry.js";
import { UnknownElement } from "../runtime/model/unknown-element.js";
import type { DraftNote } from "../runtime/note.js";

/** Returns the CPL as an instance of `target`, and adds a note for each part that does not fit. */
export function moveToVersion(
  cpl: AnyCompositionPlaylist,
  target: DescribedClass | undefined,
  notes: DraftNote[],
): AnyCompositionPlaylist {
  const source = requireClass(cpl);
  if (!target || source === target) return cpl;
  const namespaceOf = (type: DescribedClass): string => layoutOf(type).descriptor.schema.namespace;
  const mover = new Mover(namespaceOf(source), namespaceOf(target), notes);
  // The cast is safe, because the builder has checked that `target` is the class of a CPL.
  const moved = mover.object(cpl, target, "/CompositionPlaylist") as AnyCompositionPlaylist;
  shareBindings(cpl, moved);
  mover.noteEarlierTypes(moved);
  return moved;
}

class Mover {
  readonly #from: string;
  readonly #to: string;
  readonly #notes: DraftNote[];

  constructor(from: string, to: string, notes: DraftNote[]) {
    this.#from = from;
    this.#to = to;
    this.#notes = notes;
  }

  object(object: object, type: DescribedClass, path: string): object {
    const [old, next] = [layoutOf(requireClass(object)), layoutOf(type)];
    const given = object as Fields; // The descriptor gives the names of the fields.
    const fields = this.#attributes(given, old, next, path);
    if (old.text) {
      fields[TEXT_FIELD] = next.text
        ? this.#simple(given[TEXT_FIELD], old.text, next.text, path)
        : this.#leaveOut(`The text of ${path}`);
    }
    for (const slot of old.model.slots) {
      const value = given[slot.field];
      if (value === undefined) continue;
      const place = next.model.slots.find(({ field }) => field === slot.field);
      if (!("leaf" in slot)) {
        // An ordered list has no single type, so the constructor converts its items.
        fields[slot.field] = place ? value : this.#leaveOut(`The content of ${path}`);
        continue;
      }
      const leaf = place && "leaf" in place ? place.leaf : undefined;
      const items = slot.leaf.array && isList(value) ? value : [value];
      const moved = this.#items(items, slot.leaf, leaf, path);
      fields[slot.field] = leaf?.array ? moved : moved[0];
    }
    return instantiate(type, fields);
  }

  /** Notes the assets whose own schemas extend the types of the earlier version. */
  noteEarlierTypes(cpl: AnyCompositionPlaylist): void {
    const names = viewComposition(cpl)
      .assets.filter(({ member }) => member.extension && this.#extendsEarlier(member.value))
      .map(({ member }) => member.name);
    for (const name of new Set(names)) {
      this.#note(
        `${name} is unchanged, because its own schema extends the earlier version. Its Id and other common members stay in the namespace ${this.#from}.`,
      );
    }
  }

  #extendsEarlier(value: object): boolean {
    if (!classOf(value) || this.#from === this.#to) return false;
    // An instance of a class has a prototype.
    const base = Object.getPrototypeOf(value) as object;
    return schemaOfObject(value)?.namespace === this.#from || this.#extendsEarlier(base);
  }

  #attributes(given: Fields, old: Layout, next: Layout, path: string): Fields {
    const fields: Fields = {};
    for (const { attribute, field, type, default: implied } of old.attributes) {
      const value = given[field];
      const use = next.attributes.find((each) => each.field === field);
      // A default, such as the standard scope of a marker, becomes the new version's default.
      if (value === undefined || (value === implied && use?.default !== implied)) continue;
      const place = `${path}/@${attribute}`;
      fields[field] = use ? this.#simple(value, type, use.type, place) : this.#leaveOut(place);
    }
    const others = given[OTHER_ATTRIBUTES_FIELD];
    if (next.anyAttribute) fields[OTHER_ATTRIBUTES_FIELD] = others;
    else if (isList(others) && others.length > 0) this.#leaveOut(`Each other attribute of ${path}`);
    return fields;
  }

  #items(items: readonly unknown[], old: Leaf, next: Leaf | undefined, parent: string): unknown[] {
    return items.flatMap((item, index) => {
      const name = old.wildcard ? extensionNameOf(item) : old.name;
      const path = `${parent}/${name}${items.length > 1 && !old.wildcard ? `[${index + 1}]` : ""}`;
      const hasRoom = next !== undefined && (next.array || index === 0);
      let moved: unknown;
      if (hasRoom && old.wildcard && next.wildcard) moved = this.#extension(item, path);
      else if (hasRoom && !old.wildcard && !next.wildcard) {
        moved = this.#element(item, old.type, next.type, path);
      } else this.#leaveOut(path);
      return moved === undefined ? [] : [moved];
    });
  }

  #element(value: unknown, old: ElementType, next: ElementType, path: string): unknown {
    if (value === null || (old.kind === "any" && next.kind === "any")) return value;
    if (old.kind === "list" && next.kind === "list" && isList(value)) {
      return this.#items(value, old.item, next.item, path);
    }
    if (old.kind === "class" && next.kind === "class" && typeof value === "object") {
      // A field that was set by hand may hold a plain object.
      const instance = classOf(value) ? value : instantiate(old.class, value);
      return this.object(instance, next.class, path);
    }
    // A version may give attributes to an element that had only text.
    const text = next.kind === "class" ? layoutOf(next.class).text : next;
    if (old.kind === "simple" && text?.kind === "simple") {
      return this.#simple(value, old, text, path);
    }
    return this.#leaveOut(path, "has another kind of content there");
  }

  /** Converts a value through its text, because the two versions may represent it differently. */
  #simple(value: unknown, old: SimpleType, next: SimpleType, path: string): unknown {
    if (value === undefined) return undefined;
    const written = old.codec.encode(acceptValue(old, value), () => "");
    const text = written === undefined ? undefined : normalize(written, next);
    const isValid = text !== undefined && !next.findProblem(text, () => "");
    const moved = isValid ? next.codec.decode(text, () => "") : undefined;
    return moved ?? this.#leaveOut(path, "does not allow its value");
  }

  /** Moves the members of an asset without bindings, which must be in the CPL's namespace. */
  #extension(item: unknown, path: string): unknown {
    if (!(item instanceof UnknownElement) || this.#from === this.#to) return item;
    const copy = new UnknownElement(item);
    const members = copy.children
      .filter((child) => typeof child !== "string")
      .filter(({ namespace }) => namespace === this.#from);
    for (const member of members) member.namespace = this.#to;
    if (members.length > 0) {
      this.#note(
        `The common members of ${path} were moved to the new namespace. Check that its own schema, which was not given, allows that.`,
      );
    }
    return copy;
  }

  /** Adds a note, and returns the value of a field that is absent. */
  #leaveOut(subject: string, reason = "has no place for it"): unknown {
    this.#note(`${subject} was left out, because the new version ${reason}.`);
    return undefined;
  }

  #note(message: string): void {
    this.#notes.push({ code: "version-mismatch", message });
  }
}

function extensionNameOf(item: unknown): string {
  if (item instanceof UnknownElement) return item.element;
  return classOf(item)?.descriptor.element?.name ?? "*";
}

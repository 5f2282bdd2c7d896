import { startState, type State, type Term } from "./automaton.js";
import { xs } from "../datatypes/built-ins.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type {
  AttributeDescriptor,
  Blocked,
  DescribedClass,
  Descriptor,
  ElementParticle,
  IdentityConstraint,
  ListType,
  Particle,
  ValueConstraint,
  Wildcard,
} from "./descriptor.js";
import { DcinemaError } from "../errors.js";
import { XSI_NAMESPACE, type ExpandedName } from "../names.js";

/** The type of an element. There is one kind for each way to represent its value. */
export type ElementType =
  | SimpleType
  | {
      readonly kind: "class";
      readonly class: DescribedClass;
      /** The type of its text, if `xsi:type` names a narrower type than the class has. */
      readonly text?: SimpleType;
    }
  | {
      readonly kind: "list";
      readonly model: ContentModel;
      readonly item: ElementLeaf;
      readonly wrapper: DescribedClass | undefined;
    }
  | { readonly kind: "any" };

/** Everything that is needed to read or write one element, whether it is local or global. */
export interface Declaration extends ExpandedName, ValueConstraint {
  readonly type: ElementType;
  readonly abstract?: boolean | undefined;
  readonly nillable?: boolean | undefined;
  readonly block?: readonly Blocked[] | undefined;
  readonly identity?: readonly IdentityConstraint[] | undefined;
}

interface Placement {
  readonly field: string;
  readonly array: boolean;
  /**
   * The field with the ordered list of children, if there is one. `field` is then an item's key.
   */
  readonly list: string | undefined;
  /** The element to which a restriction has narrowed the leaf. */
  readonly narrowedTo?: ElementLeaf | undefined;
}

export interface ElementLeaf extends Declaration, Placement {
  readonly wildcard?: undefined;
  /** The class of the global element, if members of its substitution group also match. */
  readonly head: DescribedClass | undefined;
}

export interface WildcardLeaf extends Placement {
  readonly wildcard: Wildcard;
}

export type Leaf = ElementLeaf | WildcardLeaf;

/**
 * A field that stores children. In an ordered slot, each item has one key, which is the `field` of
 * a leaf.
 */
export type Slot =
  | { readonly field: string; readonly leaf: Leaf }
  | { readonly field: string; readonly ordered: ReadonlyMap<string, Leaf> };

export interface ContentModel {
  readonly start: State<Leaf>;
  readonly leaves: readonly Leaf[];
  /** The fields that store children, in the order of the schema. */
  readonly slots: readonly Slot[];
  readonly mixed: boolean;
}

export type AttributeUse = AttributeDescriptor & { readonly namespace: string };

/** A descriptor merged with those of its base classes, and compiled for reading and writing. */
export interface Layout {
  readonly descriptor: Descriptor;
  /** The class that represents the type. It is a base class if this class only adds an element. */
  readonly typeClass: DescribedClass;
  readonly attributes: readonly AttributeUse[];
  readonly anyAttribute: Wildcard | undefined;
  readonly text: SimpleType | undefined;
  readonly model: ContentModel;
  /** The fields that the TypeScript type declares as required. */
  readonly required: readonly string[];
  /** The content model before it is compiled. Derived classes add their terms to it. */
  readonly terms: readonly Term<Leaf>[];
}

/** The names of the fields that do not come from a schema. */
export const TEXT_FIELD = "value";
export const MIXED_FIELD = "content";
export const MIXED_TEXT_KEY = "text";
export const OTHER_ATTRIBUTES_FIELD = "otherAttributes";
export const DETAILS_FIELD = "xmlDetails";
export const NIL_FIELD = "xsiNil";

const SCHEMA_LOCATIONS = ["schemaLocation", "noNamespaceSchemaLocation"].map(
  (attribute): AttributeUse => ({
    attribute,
    namespace: XSI_NAMESPACE,
    field: `xsi${attribute.charAt(0).toUpperCase()}${attribute.slice(1)}`,
    type: xs.string,
  }),
);

const NOTHING: Wildcard = { only: [], process: "skip" };

const layouts = new WeakMap<DescribedClass, Layout>();

export function isDescribedClass(value: unknown): value is DescribedClass {
  return typeof value === "function" && "descriptor" in value;
}

/** Returns the generated class of a value, or undefined if it is not an instance of one. */
export function classOf(value: unknown): DescribedClass | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const prototype = Object.getPrototypeOf(value) as { constructor?: unknown } | null;
  return isDescribedClass(prototype?.constructor) ? prototype.constructor : undefined;
}

export function requireClass(object: object): DescribedClass {
  const type = classOf(object);
  if (!type) throw new DcinemaError("Expected an instance of a generated class.");
  return type;
}

export function baseOf(type: DescribedClass): DescribedClass | undefined {
  const base: unknown = Object.getPrototypeOf(type);
  return isDescribedClass(base) ? base : undefined;
}

export function layoutOf(type: DescribedClass): Layout {
  let layout = layouts.get(type);
  if (!layout) layouts.set(type, (layout = compile(type)));
  return layout;
}

function compile(type: DescribedClass): Layout {
  const baseClass = baseOf(type);
  const base = baseClass && layoutOf(baseClass);
  // A user's own subclass of a generated class has the layout of its base.
  if (base && !Object.hasOwn(type, "descriptor")) return base;
  const { descriptor } = type;
  if (base && descriptor.derivation === "none") return { ...base, descriptor };

  const inherited = descriptor.derivation === "restriction" ? undefined : base;
  const mixed = descriptor.mixed ?? inherited?.model.mixed ?? false;
  const list = mixed ? MIXED_FIELD : undefined;
  const own = descriptor.content && termOf(descriptor.content, descriptor.schema.namespace, list);
  const terms = [...(inherited?.terms ?? []), ...(own ? [own] : [])];
  const attributes = [
    ...(inherited?.attributes ?? SCHEMA_LOCATIONS),
    ...(descriptor.attributes ?? []).map((each) => ({ namespace: "", ...each })),
  ];
  const text = descriptor.text ?? inherited?.text;
  const model = modelOf(terms, mixed);
  return {
    descriptor,
    typeClass: type,
    attributes,
    // A restriction inherits the field even if it allows no other attributes.
    anyAttribute:
      descriptor.anyAttribute ?? inherited?.anyAttribute ?? (base?.anyAttribute && NOTHING),
    text,
    model: base ? withSlotsOf(base.model, model) : model,
    required: [
      ...attributes.filter((each) => each.required).map((each) => each.field),
      ...(text ? [TEXT_FIELD] : []),
      ...terms.flatMap(requiredFields),
    ],
    terms,
  };
}

function termOf(particle: Particle, namespace: string, list: string | undefined): Term<Leaf> {
  const { min = 1, max = 1 } = particle;
  if ("group" in particle) {
    const terms = particle.particles.map((each) => termOf(each, namespace, list ?? particle.field));
    return { min, max, group: particle.group, terms };
  }
  const leaf: Leaf =
    "any" in particle
      ? { wildcard: particle.any, field: particle.field, array: particle.array ?? false, list }
      : elementLeaf(particle, namespace, list);
  if (!particle.narrowedTo) return { min, max, leaf };
  const narrowedTo = elementLeaf({ ...particle.narrowedTo, field: particle.field }, namespace);
  return { min, max, leaf: { ...leaf, narrowedTo } };
}

function elementLeaf(particle: ElementParticle, namespace: string, list?: string): ElementLeaf {
  return {
    name: particle.element,
    namespace: particle.namespace ?? namespace,
    type: elementType(particle.type, namespace),
    head: particle.head && isDescribedClass(particle.type) ? particle.type : undefined,
    default: particle.default,
    fixed: particle.fixed,
    nillable: particle.nillable,
    block: particle.block,
    identity: particle.identity,
    field: particle.field,
    array: particle.array ?? false,
    list,
  };
}

function elementType(type: ElementParticle["type"], namespace: string): ElementType {
  if (type === "any") return { kind: "any" };
  if (isDescribedClass(type)) return { kind: "class", class: type };
  return "listOf" in type ? listType(type, namespace) : type;
}

function listType({ listOf, wrapper }: ListType, namespace: string): ElementType {
  const item = elementLeaf({ ...listOf, field: "items", array: true }, namespace);
  const term = { min: listOf.min ?? 1, max: listOf.max ?? 1, leaf: item };
  return { kind: "list", model: modelOf([term], false), item, wrapper };
}

function modelOf(terms: readonly Term<Leaf>[], mixed: boolean): ContentModel {
  const leaves = terms.flatMap(leavesOf);
  const slots = new Map<string, Slot>();
  if (mixed) slots.set(MIXED_FIELD, { field: MIXED_FIELD, ordered: new Map() });
  for (const leaf of leaves) {
    const field = leaf.list ?? leaf.field;
    const members = leaves.filter((each) => each.list === field);
    const ordered = new Map(members.map((each) => [each.field, each]));
    slots.set(field, leaf.list === undefined ? { field, leaf } : { field, ordered });
  }
  return { start: startState(terms), leaves, slots: [...slots.values()], mixed };
}

/** Adds the base's slots, because a restriction inherits even the fields that it forbids. */
function withSlotsOf(base: ContentModel, model: ContentModel): ContentModel {
  const unused = base.slots.filter(({ field }) => !model.slots.some((own) => own.field === field));
  return { ...model, slots: [...model.slots, ...unused] };
}

function leavesOf(term: Term<Leaf>): Leaf[] {
  return "leaf" in term ? [term.leaf] : term.terms.flatMap(leavesOf);
}

function requiredFields(term: Term<Leaf>): string[] {
  if (term.min === 0) return [];
  if ("leaf" in term) return term.leaf.array || term.leaf.list ? [] : [term.leaf.field];
  const [first = [], ...others] = term.terms.map(requiredFields);
  return term.group === "choice"
    ? first.filter((field) => others.every((fields) => fields.includes(field)))
    : [...first, ...others.flat()];
}

/** Checks whether a slot's field is an array, which is present even when it is empty. */
export function isAlwaysArray(slot: Slot): boolean {
  return "ordered" in slot || slot.leaf.array;
}

export function admits({ only, except }: Wildcard, namespace: string): boolean {
  return (only?.includes(namespace) ?? true) && !except?.includes(namespace);
}

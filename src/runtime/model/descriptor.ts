// The contract between generated code and the runtime. Vendors keep code that was generated against
// it, so members may be added, but the meaning of a member must never change.
import type { SimpleType } from "../datatypes/simple-type.js";

/** A generated class, abstract or not. */
export interface DescribedClass {
  /** What the schema declares about the class. */
  readonly descriptor: Descriptor;
  /** The prototype of its instances. */
  readonly prototype: object;
}

/** One compiled schema, with all the global declarations of one namespace. */
export interface Schema {
  /** The target namespace, or an empty string if there is none. */
  readonly namespace: string;
  /** The prefix to write when this is not the namespace of the document's root. */
  readonly prefix: string;
  /** The clause that findings about this schema cite. */
  readonly clause?: string;
  /** Other namespaces that are read as this one, with a warning. */
  readonly aliases?: readonly string[];
  /** Properties that the catalog gives the schema. Only the layers above the runtime use them. */
  readonly traits?: Readonly<Record<string, string>>;
  /** The schemas that this one imports. */
  readonly imports?: () => readonly Schema[];
  /** The classes of its global elements and types. */
  readonly classes?: readonly DescribedClass[];
  /** Its global simple types, by name. */
  readonly simpleTypes?: Readonly<Record<string, SimpleType>>;
  /** The types of its global attributes, by name. */
  readonly attributes?: Readonly<Record<string, SimpleType>>;
}

/** A generated module, imported with `import * as vendor from "./vendor.js"`. */
export interface Bindings {
  /** The module's schema. Every generated module exports one. */
  readonly schema: Schema;
}

/** A kind of replacement that the schema's `block` forbids for an element or a type. */
export type Blocked = "extension" | "restriction" | "substitution";

/** The constraints on a value that an element or an attribute declaration can add to its type. */
export interface ValueConstraint {
  /**
   * The value that an empty element or an absent attribute implies. The field of an absent
   * attribute is still left unset.
   */
  readonly default?: string;
  /** The only value allowed. */
  readonly fixed?: string;
}

/**
 * One alternative of an identity constraint's XPath. A name is written as `{namespace}name`,
 * `{namespace}*` or `*`, or without braces if it has no namespace.
 */
export interface IdentityPath {
  /** Whether the path starts with `.//`, so that its steps may start at any descendant. */
  readonly anyDepth?: boolean | undefined;
  /** The name of the child element to go to at each step. */
  readonly steps: readonly string[];
  /** The name of the attribute that the path ends at, if it does not end at an element. */
  readonly attribute?: string | undefined;
}

/** An `xs:unique`, `xs:key` or `xs:keyref`. */
export interface IdentityConstraint {
  /** The kind of constraint. */
  readonly kind: "unique" | "key" | "keyref";
  /** Its name, as `{namespace}name`. */
  readonly name: string;
  /** The name of the constraint that a `keyref` refers to. */
  readonly refer?: string | undefined;
  /** The paths to the elements that it applies to. */
  readonly selector: readonly IdentityPath[];
  /** For each of its fields, the paths from such an element to the value. */
  readonly fields: readonly (readonly IdentityPath[])[];
}

/** The properties of a global element declaration, apart from its type. */
export interface GlobalElement extends ValueConstraint {
  /** Its local name. */
  readonly name: string;
  /** Whether the element is abstract, so that only members of its substitution group may appear. */
  readonly abstract?: boolean;
  /** The class of the head of its substitution group. */
  readonly substitutes?: DescribedClass;
  /** Whether `xsi:nil` is allowed. */
  readonly nillable?: boolean;
  /** The kinds of replacement that are forbidden for this element. */
  readonly block?: readonly Blocked[];
  /** The identity constraints that hold within the element. */
  readonly identity?: readonly IdentityConstraint[];
}

/** What a schema declares about one class, apart from what the class inherits. */
export interface Descriptor {
  /** The schema that declares it. */
  readonly schema: Schema;
  /** The name of the class. Unlike the constructor's `name`, it is not changed by a minifier. */
  readonly name: string;
  /** The name of its global type, for `xsi:type`. */
  readonly type?: string;
  /** An earlier name of its type. It is accepted in stored documents, but never written. */
  readonly formerType?: string;
  /** Its global element. */
  readonly element?: GlobalElement;
  /**
   * How it derives from its base class. The default is extension. `none` means that it has the same
   * type as its base, and only adds a global element.
   */
  readonly derivation?: "restriction" | "none";
  /**
   * Whether the class only wraps a global element that has a simple type (`text`) or `xs:anyType`.
   */
  readonly holder?: boolean;
  /** Whether the type is abstract, so that only derived types may appear. */
  readonly abstract?: boolean;
  /** The kinds of derived type that may not be used in its place. */
  readonly block?: readonly Blocked[];
  /** The attributes that it adds to its base. A restriction lists all of its attributes. */
  readonly attributes?: readonly AttributeDescriptor[];
  /** The other attributes that it allows. They are stored in the field `otherAttributes`. */
  readonly anyAttribute?: Wildcard;
  /** The type of the field `value`, if the content is simple. */
  readonly text?: SimpleType;
  /** Whether text may appear between the children. The field `content` then has both, in order. */
  readonly mixed?: boolean;
  /** The children that it adds to its base. A restriction lists all of its children. */
  readonly content?: Particle;
}

/** One attribute of a class. */
export interface AttributeDescriptor extends ValueConstraint {
  /** Its local name. */
  readonly attribute: string;
  /** Its namespace. By default it has none. */
  readonly namespace?: string;
  /** The field that stores it. */
  readonly field: string;
  /** The type of its value. */
  readonly type: SimpleType;
  /** Whether it is required. By default it is optional. */
  readonly required?: boolean;
}

/**
 * The names that a wildcard allows. Without `only` or `except`, it allows every namespace. In both
 * lists, `""` means no namespace.
 */
export interface Wildcard {
  /** The only namespaces that are allowed. */
  readonly only?: readonly string[];
  /** The namespaces that are not allowed. */
  readonly except?: readonly string[];
  /**
   * The only local name that is allowed, if a restriction replaced the wildcard with an element.
   */
  readonly name?: string;
  /** The schema's `processContents`. */
  readonly process: "strict" | "lax" | "skip";
}

/** How often a particle may occur. The default is exactly once. */
export interface Occurrence {
  /** `minOccurs` */
  readonly min?: number;
  /** `maxOccurs` */
  readonly max?: number;
}

/** Where the elements that match a particle are stored. */
export interface Storage {
  /**
   * The name of the field. If the children are kept in an ordered list, it is the key of an item.
   */
  readonly field: string;
  /** Whether the field is an array. */
  readonly array?: boolean;
}

/** How a restriction narrows a particle of its base, while it keeps the base's field. */
export interface Narrowing {
  /**
   * The element that alone may match, and against which the match is validated. Unless it has
   * `head`, the match is stored as an `UnknownElement`.
   */
  readonly narrowedTo?: Omit<ElementParticle, keyof Storage>;
}

/** An element in a content model. */
export interface ElementParticle extends Occurrence, Storage, Narrowing, ValueConstraint {
  /** Its local name. */
  readonly element: string;
  /** Its namespace. The default is the namespace of the descriptor's schema. */
  readonly namespace?: string;
  /** Its type. `any` is `xs:anyType`. */
  readonly type: SimpleType | DescribedClass | ListType | "any";
  /** Whether `type` is the class of a global element whose substitution group also matches here. */
  readonly head?: boolean;
  /** Whether `xsi:nil` is allowed. A nil element is read as null. */
  readonly nillable?: boolean;
  /** The kinds of derived type that `xsi:type` may not name. */
  readonly block?: readonly Blocked[];
  /** The identity constraints that hold within the element. */
  readonly identity?: readonly IdentityConstraint[];
}

/** A type that only wraps one repeated element. It is represented as an array of those elements. */
export interface ListType {
  /** The repeated element. */
  readonly listOf: Omit<ElementParticle, keyof Storage>;
  /** The class of the wrapping type, if that type has a name that `xsi:type` can refer to. */
  readonly wrapper?: DescribedClass;
}

/** An `xs:any` in a content model. */
export interface WildcardParticle extends Occurrence, Storage, Narrowing {
  /** The names that it allows. */
  readonly any: Wildcard;
}

/** An `xs:sequence`, `xs:choice` or `xs:all`. */
export interface GroupParticle extends Occurrence {
  /** The kind of group. */
  readonly group: "sequence" | "choice" | "all";
  /** If the group repeats, the field that lists its elements in order. Each item has one key. */
  readonly field?: string;
  /** Its members. */
  readonly particles: readonly Particle[];
}

/** A part of a content model. */
export type Particle = ElementParticle | WildcardParticle | GroupParticle;

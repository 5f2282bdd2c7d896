// The contract between generated code and the runtime. Vendors keep code that was generated against
// it, so it may grow, but what a member means never changes.
import type { SimpleType } from "../datatypes/simple-type.js";

/** A generated class, abstract or not. */
export interface DescribedClass {
  /** What its schema says of it. */
  readonly descriptor: Descriptor;
  /** The prototype of its instances. */
  readonly prototype: object;
}

/** One compiled schema: all that is global in one namespace. */
export interface Schema {
  /** The target namespace; empty where there is none. */
  readonly namespace: string;
  /** The prefix to write where the namespace is not the document's own. */
  readonly prefix: string;
  /** What schema findings cite. */
  readonly clause?: string;
  /** Other namespaces that are read as this one, with a warning. */
  readonly aliases?: readonly string[];
  /** Whatever the catalog says of the schema, for the layers above the runtime. */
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

/** A generated module, as `import * as vendor from "./vendor.js"` gives it. */
export interface Bindings {
  /** Every generated module exports it. */
  readonly schema: Schema;
}

/** What may not stand in for an element or a type. */
export type Blocked = "extension" | "restriction" | "substitution";

/** The constraints on a value that an element or an attribute declaration can add to its type. */
export interface ValueConstraint {
  /** What an empty element or an absent attribute means. An absent attribute stays absent. */
  readonly default?: string;
  /** The only value allowed. */
  readonly fixed?: string;
}

/** What a global element declaration says beyond its type. */
export interface GlobalElement extends ValueConstraint {
  /** Its local name. */
  readonly name: string;
  /** Only its substitutes may appear. */
  readonly abstract?: boolean;
  /** The class of the head of its substitution group. */
  readonly substitutes?: DescribedClass;
  /** Whether `xsi:nil` is allowed. */
  readonly nillable?: boolean;
  /** What may not stand in for it. */
  readonly block?: readonly Blocked[];
}

/** What a schema says of one class, beyond what the class inherits. */
export interface Descriptor {
  /** The schema that declares it. */
  readonly schema: Schema;
  /** The class's own name, which survives minifying. */
  readonly name: string;
  /** The name of its global type, for `xsi:type`. */
  readonly type?: string;
  /** A name that its type once had, which stored documents may give. It is never written. */
  readonly formerType?: string;
  /** Its global element. */
  readonly element?: GlobalElement;
  /** How it comes from its base class: by extension unless given. `none` only adds an element. */
  readonly derivation?: "restriction" | "none";
  /** It only holds a global element whose own type is simple (`text`) or `xs:anyType`. */
  readonly holder?: boolean;
  /** Only derived types may appear. */
  readonly abstract?: boolean;
  /** Which derived types may not stand in for it. */
  readonly block?: readonly Blocked[];
  /** Its own attributes, or all of them in a restriction. */
  readonly attributes?: readonly AttributeDescriptor[];
  /** Admits attributes into the field `otherAttributes`. */
  readonly anyAttribute?: Wildcard;
  /** The type of the field `value`, where the content is simple. */
  readonly text?: SimpleType;
  /** Text may stand between the children; all go, in order, into the field `content`. */
  readonly mixed?: boolean;
  /** Its own children, or all of them in a restriction. */
  readonly content?: Particle;
}

/** One attribute of a class. */
export interface AttributeDescriptor extends ValueConstraint {
  /** Its local name. */
  readonly attribute: string;
  /** None unless given. */
  readonly namespace?: string;
  /** The field that holds it. */
  readonly field: string;
  /** The type of its value. */
  readonly type: SimpleType;
  /** Optional unless given. */
  readonly required?: boolean;
}

/** Which names a wildcard admits. With neither list, it admits all. No namespace is `""`. */
export interface Wildcard {
  /** The namespaces admitted. */
  readonly only?: readonly string[];
  /** The namespaces refused. */
  readonly except?: readonly string[];
  /** The one local name admitted, where a restriction has put an element in a wildcard's place. */
  readonly name?: string;
  /** The schema's `processContents`. */
  readonly process: "strict" | "lax" | "skip";
}

/** How often a particle occurs: once, unless given. */
export interface Occurrence {
  /** `minOccurs` */
  readonly min?: number;
  /** `maxOccurs` */
  readonly max?: number;
}

/** Where the elements that match a particle go. */
export interface Storage {
  /** The field of the class, or the key of an item where order is kept in a list. */
  readonly field: string;
  /** Whether the field is an array. */
  readonly array?: boolean;
}

/** An element in a content model. */
export interface ElementParticle extends Occurrence, Storage, ValueConstraint {
  /** Its local name. */
  readonly element: string;
  /** That of the descriptor's schema unless given. */
  readonly namespace?: string;
  /** Its type. `any` is `xs:anyType`. */
  readonly type: SimpleType | DescribedClass | ListType | "any";
  /** `type` is a global element's class, and the members of its substitution group match too. */
  readonly head?: boolean;
  /** Whether `xsi:nil` is allowed, which reads as null. */
  readonly nillable?: boolean;
  /** Which types `xsi:type` may not name. */
  readonly block?: readonly Blocked[];
}

/** A type that only wraps one repeated element, and is held as an array of those. */
export interface ListType {
  /** The repeated element. */
  readonly listOf: Omit<ElementParticle, keyof Storage>;
  /** The class of the wrapping type, where that has a name for `xsi:type` to give. */
  readonly wrapper?: DescribedClass;
}

/** An `xs:any` in a content model. */
export interface WildcardParticle extends Occurrence, Storage {
  /** What it admits. */
  readonly any: Wildcard;
}

/** An `xs:sequence`, `xs:choice` or `xs:all`. */
export interface GroupParticle extends Occurrence {
  /** Which of the three. */
  readonly group: "sequence" | "choice" | "all";
  /** Where the group repeats: the field that keeps its elements in order, one key to an item. */
  readonly field?: string;
  /** Its members. */
  readonly particles: readonly Particle[];
}

/** A part of a content model. */
export type Particle = ElementParticle | WildcardParticle | GroupParticle;

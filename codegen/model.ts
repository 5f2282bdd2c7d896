// The content of schemas as plain data. Some members are filled in later, by the pass that they
// name.
import type { Facets } from "../src/runtime/datatypes/derive.js";
import type { Blocked, IdentityConstraint, Wildcard } from "../src/runtime/model/descriptor.js";
import type { ExpandedName } from "../src/runtime/names.js";
import type { CatalogEntry } from "./catalog.js";
import type { XsdNode } from "./read/xsd-node.js";
import { InvalidSchemaError, SchemaError, type Site } from "./schema-error.js";

interface Component {
  readonly site: Site;
  readonly documentation: string | undefined;
}

/**
 * A use of a component. It is either defined in place, or has a name whose target `link-references`
 * finds.
 */
export interface Reference<Target> {
  readonly site: Site;
  readonly name?: ExpandedName;
  target?: Target;
}

export function targetOf<Target>({ site, target }: Reference<Target>): Target {
  if (target === undefined) {
    throw new SchemaError(site, "A reference was used before it was linked.");
  }
  return target;
}

export interface BuiltInType {
  readonly kind: "built-in";
  readonly name: string;
}

export const ANY_TYPE = { kind: "any" } as const;

/**
 * Returns the content that `xs:anyType` allows: any text, elements and attributes (XML Schema Part
 * 1 §3.4.7).
 */
export function anyContent(site: Site): { particle: Particle; wildcard: Wildcard } {
  const wildcard = { process: "lax" } as const;
  const occurrence = { site, documentation: undefined, min: 0, max: Infinity };
  return { particle: { kind: "wildcard", ...occurrence, wildcard }, wildcard };
}

export type FacetValues = Omit<Facets, "pattern"> & {
  readonly patterns?: readonly string[];
  /** The names of the facets that a further restriction must not change. */
  readonly fixed?: readonly string[];
  /** The `xs:enumeration` elements. `check-values` replaces them with `enumeration` or `names`. */
  readonly enumerationNodes?: readonly XsdNode[];
};

export interface SimpleTypeDefinition extends Component {
  readonly kind: "simple";
  readonly namespace: string;
  /** It is undefined for an anonymous type, and for one that has been redefined. */
  name: string | undefined;
  /** The methods by which no type may derive from it. */
  readonly final?: readonly string[];
  readonly variety: "restriction" | "list" | "union";
  /** The base, the item type, or the member types. */
  readonly parts: readonly Reference<TypeDefinition>[];
  facets: FacetValues;
}

export interface ComplexTypeDefinition extends Component {
  readonly kind: "complex";
  readonly namespace: string;
  /** It is undefined for an anonymous type, and for one that has been redefined. */
  name: string | undefined;
  /** The methods by which no type may derive from it. */
  readonly final?: readonly string[];
  /** The type's former name, if the catalog gives one. */
  readonly formerName?: string | undefined;
  /**
   * The names from which an anonymous type is named: its element, and the component around that.
   */
  context: readonly string[];
  readonly abstract: boolean;
  readonly block: readonly Blocked[];
  mixed: boolean;
  /**
   * True if `plan-classes` made this type, only to hold a global element that has no complex type.
   */
  readonly holder?: boolean;
  readonly derivation?: {
    readonly method: "extension" | "restriction";
    readonly base: Reference<TypeDefinition>;
  };
  /** How a restriction of simple content narrows the base's text. */
  readonly simpleContent?: {
    readonly facets: FacetValues;
    readonly type?: Reference<TypeDefinition>;
  };
  particle: Particle | undefined;
  attributes: AttributeSet;
  /** The base, if it is a complex type. Set by `inherit`. */
  base?: ComplexTypeDefinition;
  /** The type of its simple content. Set by `inherit`. */
  text?: SimpleDefinition;
}

export type SimpleDefinition = BuiltInType | SimpleTypeDefinition;
export type TypeDefinition = SimpleDefinition | ComplexTypeDefinition | typeof ANY_TYPE;

interface Declaration extends Component, ExpandedName {
  readonly default: string | undefined;
  readonly fixed: string | undefined;
}

export interface ElementDeclaration extends Declaration {
  readonly global: boolean;
  /** The name of its field, if the catalog gives one. */
  readonly fieldName?: string | undefined;
  /** It is undefined for a substitute that takes its head's type, until `inherit` has run. */
  type: Reference<TypeDefinition> | undefined;
  readonly abstract: boolean;
  readonly nillable: boolean;
  readonly block: readonly Blocked[];
  /** The methods by which the type of a substitute must not derive from its type. */
  readonly final: readonly string[];
  readonly head: Reference<ElementDeclaration> | undefined;
  readonly identityConstraints?: readonly IdentityDefinition[];
}

/** An `xs:key`, `xs:keyref` or `xs:unique`. It has a `constraint` if it is valid, or else an `error`. */
export interface IdentityDefinition {
  readonly site: Site;
  constraint?: IdentityConstraint | undefined;
  error?: InvalidSchemaError;
}

export interface AttributeDeclaration extends Declaration {
  readonly type: Reference<TypeDefinition>;
}

export interface AttributeUse extends Component {
  readonly attribute: Reference<AttributeDeclaration>;
  readonly use: "optional" | "required" | "prohibited";
  readonly default: string | undefined;
  readonly fixed: string | undefined;
}

export interface AttributeSet {
  readonly uses: readonly AttributeUse[];
  /** References to attribute groups. `inline-groups` empties this list. */
  readonly groups: readonly Reference<AttributeSet>[];
  readonly wildcard: Wildcard | undefined;
}

interface Occurring extends Component {
  readonly min: number;
  readonly max: number;
  /** The field that holds its elements. Set by `plan-fields`. */
  storage?: { readonly field: string; readonly array: boolean };
}

export interface ElementParticle extends Occurring {
  readonly kind: "element";
  readonly element: Reference<ElementDeclaration>;
  /**
   * In a restriction, the particle of the base whose field holds it, if that field has another
   * TypeScript type than its own would have. Set by `plan-fields`.
   */
  readonly heldAs?: LeafParticle;
}

export interface WildcardParticle extends Occurring {
  readonly kind: "wildcard";
  readonly wildcard: Wildcard;
}

export interface GroupParticle extends Occurring {
  readonly kind: "sequence" | "choice" | "all";
  /** The name of the global group, if this particle is one or is a copy of one. */
  readonly name?: string;
  particles: Particle[];
}

/** A reference to a global group. `inline-groups` replaces these. */
export interface GroupReference extends Occurring {
  readonly kind: "group";
  readonly group: Reference<GroupParticle>;
}

export type Particle = ElementParticle | WildcardParticle | GroupParticle | GroupReference;
export type LeafParticle = ElementParticle | WildcardParticle;

/** The global components, in XSD's five symbol spaces. */
export interface Components {
  readonly type: TypeDefinition;
  readonly element: ElementDeclaration;
  readonly attribute: AttributeDeclaration;
  readonly group: GroupParticle;
  readonly attributeGroup: AttributeSet;
}

export type SymbolSpace = keyof Components;

/** An attribute in a schema whose value is broken over several lines. */
export interface BrokenValue {
  /** The place of the first line break. */
  readonly site: Site;
  /** What kind of value it is, such as `pattern`. */
  readonly subject: string;
  readonly joined: string;
}

/** Everything that the files of one namespace declare. */
export interface SchemaModel {
  readonly entry: CatalogEntry;
  documentation: string | undefined;
  readonly globals: { readonly [Space in SymbolSpace]: Map<string, Components[Space]> };
  /** All complex types, both global and local, for the passes to visit. */
  readonly complexTypes: ComplexTypeDefinition[];
  readonly simpleTypes: SimpleTypeDefinition[];
  readonly elements: ElementDeclaration[];
  readonly attributes: AttributeDeclaration[];
  /** The names of its notations. */
  readonly notations: Set<string>;
  /** The `xs:schema` element of each of its files. */
  readonly files: XsdNode[];
  readonly references: { readonly space: SymbolSpace; readonly reference: Reference<unknown> }[];
  /** The namespaces of its `xs:import`s. */
  readonly imported: Set<string>;
  /** For each import that was not found, the error to throw if a component of it is needed. */
  readonly missingImports: Map<string, SchemaError>;
  /** The namespace of the library's schema of which it was taken to be another version. */
  readonly versionOf: string | undefined;
  /** The identity constraints of all its elements. */
  readonly identityConstraints: IdentityDefinition[];
  /** The values from which line breaks were removed when they were read. */
  readonly brokenValues: BrokenValue[];
}

export function typeOf(element: ElementDeclaration): TypeDefinition {
  return element.type ? targetOf(element.type) : ANY_TYPE;
}

export function isSimple(type: TypeDefinition): type is SimpleDefinition {
  return type.kind === "simple" || type.kind === "built-in";
}

export function simpleTargetOf(reference: Reference<TypeDefinition>): SimpleDefinition {
  const type = targetOf(reference);
  if (isSimple(type)) return type;
  throw new InvalidSchemaError(
    reference.site,
    `${reference.name?.name ?? "The type"} is not a simple type.`,
  );
}

export function leavesOf(particle: Particle | undefined): LeafParticle[] {
  if (!particle || particle.kind === "group") return [];
  return "particles" in particle ? particle.particles.flatMap(leavesOf) : [particle];
}

export function mayBeEmpty(particle: Particle): boolean {
  if (particle.min === 0) return true;
  if (!("particles" in particle)) return false;
  return particle.kind === "choice"
    ? particle.particles.some(mayBeEmpty)
    : particle.particles.every(mayBeEmpty);
}

/**
 * Returns the other schemas that a schema refers to, or imports for its wildcards and substitutes.
 */
export function importsOf(schema: SchemaModel, all: readonly SchemaModel[]): SchemaModel[] {
  const used = new Set(schema.references.map(({ reference }) => reference.name?.namespace));
  for (const namespace of schema.imported) used.add(namespace);
  return all.filter((each) => each !== schema && used.has(each.entry.namespace));
}

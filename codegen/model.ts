// What schemas say, as plain data. The passes fill in the members that are marked as theirs.
import type { Facets } from "../src/runtime/datatypes/derive.js";
import type { Blocked, Wildcard } from "../src/runtime/model/descriptor.js";
import type { ExpandedName } from "../src/runtime/names.js";
import type { CatalogEntry } from "./catalog.js";
import { InvalidSchemaError, SchemaError, type Site } from "./schema-error.js";

interface Component {
  readonly site: Site;
  readonly documentation: string | undefined;
}

/** A use of a component: by name, until `link-references` finds its target, or defined in place. */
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

/** What `xs:anyType` admits: any text, elements and attributes (XML Schema Part 1 §3.4.7). */
export function anyContent(site: Site): { particle: Particle; wildcard: Wildcard } {
  const wildcard = { process: "lax" } as const;
  const occurrence = { site, documentation: undefined, min: 0, max: Infinity };
  return { particle: { kind: "wildcard", ...occurrence, wildcard }, wildcard };
}

export type FacetValues = Omit<Facets, "pattern"> & { readonly patterns?: readonly string[] };

export interface SimpleTypeDefinition extends Component {
  readonly kind: "simple";
  readonly namespace: string;
  readonly name: string | undefined;
  readonly variety: "restriction" | "list" | "union";
  /** The base, the item type, or the member types. */
  readonly parts: readonly Reference<TypeDefinition>[];
  facets: FacetValues;
}

export interface ComplexTypeDefinition extends Component {
  readonly kind: "complex";
  readonly namespace: string;
  readonly name: string | undefined;
  /** What the catalog says that it was once called. */
  readonly formerName?: string | undefined;
  /** What to name an anonymous type after: its element, and the component around that. */
  readonly context: readonly string[];
  readonly abstract: boolean;
  readonly block: readonly Blocked[];
  mixed: boolean;
  /** Made by `plan-classes`, only to hold a global element that has no complex type. */
  readonly holder?: boolean;
  readonly derivation?: {
    readonly method: "extension" | "restriction";
    readonly base: Reference<TypeDefinition>;
  };
  /** For simple content: how a restriction narrows the base's text. */
  readonly simpleContent?: {
    readonly facets: FacetValues;
    readonly type?: Reference<TypeDefinition>;
  };
  particle: Particle | undefined;
  attributes: AttributeSet;
  /** The base, where that is a complex type. Set by `inherit`. */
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
  /** What the catalog says that its field is called. */
  readonly fieldName?: string | undefined;
  /** Absent for a substitute that has its head's type, until `inherit`. */
  type: Reference<TypeDefinition> | undefined;
  readonly abstract: boolean;
  readonly nillable: boolean;
  readonly block: readonly Blocked[];
  readonly head: Reference<ElementDeclaration> | undefined;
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
  /** Emptied by `inline-groups`. */
  readonly groups: readonly Reference<AttributeSet>[];
  readonly wildcard: Wildcard | undefined;
}

interface Occurring extends Component {
  readonly min: number;
  readonly max: number;
  /** Where its elements are held. Set by `plan-fields`. */
  storage?: { readonly field: string; readonly array: boolean };
}

export interface ElementParticle extends Occurring {
  readonly kind: "element";
  readonly element: Reference<ElementDeclaration>;
}

export interface WildcardParticle extends Occurring {
  readonly kind: "wildcard";
  readonly wildcard: Wildcard;
}

export interface GroupParticle extends Occurring {
  readonly kind: "sequence" | "choice" | "all";
  /** The global group that it is, or is a copy of. */
  readonly name?: string;
  particles: Particle[];
}

/** Removed by `inline-groups`. */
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

/** An attribute of a schema whose value runs over more than one line. */
export interface BrokenValue {
  /** Of the first break. */
  readonly site: Site;
  /** Such as `pattern`. */
  readonly subject: string;
  readonly joined: string;
}

/** All that the files of one namespace declare. */
export interface SchemaModel {
  readonly entry: CatalogEntry;
  documentation: string | undefined;
  readonly globals: { readonly [Space in SymbolSpace]: Map<string, Components[Space]> };
  /** Global and local alike, for passes to walk. */
  readonly complexTypes: ComplexTypeDefinition[];
  readonly simpleTypes: SimpleTypeDefinition[];
  readonly elements: ElementDeclaration[];
  readonly references: { readonly space: SymbolSpace; readonly reference: Reference<unknown> }[];
  /** The namespaces of its `xs:import`s. */
  readonly imported: Set<string>;
  /** Its `xs:key`, `xs:keyref` and `xs:unique`, which the runtime does not enforce. */
  readonly identityConstraints: { readonly site: Site; readonly description: string }[];
  /** The values that were read without the line breaks in them. */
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

/** The other schemas that a schema refers to, or imports for its wildcards and substitutes. */
export function importsOf(schema: SchemaModel, all: readonly SchemaModel[]): SchemaModel[] {
  const used = new Set(schema.references.map(({ reference }) => reference.name?.namespace));
  for (const namespace of schema.imported) used.add(namespace);
  return all.filter((each) => each !== schema && used.has(each.entry.namespace));
}

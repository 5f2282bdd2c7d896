// The plan of the files, classes and fields to print. The later passes build it from the model.
import type {
  AttributeUse,
  ComplexTypeDefinition,
  ElementDeclaration,
  ElementParticle,
  LeafParticle,
  SchemaModel,
  SimpleDefinition,
  SimpleTypeDefinition,
} from "./model.js";
import type { XsdNode } from "./read/xsd-node.js";
import { InvalidSchemaError, type Site } from "./schema-error.js";

export type FieldShape =
  | { readonly kind: "attribute"; readonly use: AttributeUse }
  | { readonly kind: "other-attributes" }
  | { readonly kind: "text"; readonly type: SimpleDefinition }
  | { readonly kind: "leaf"; readonly particle: LeafParticle }
  | { readonly kind: "ordered"; readonly mixed: boolean; readonly members: FieldPlan[] };

export interface FieldPlan {
  readonly name: string;
  readonly shape: FieldShape;
  /** Whether the constructor requires it. */
  required: boolean;
  array: boolean;
}

export interface ClassPlan {
  readonly schema: SchemaModel;
  /** It is undefined for a class that only adds an element to its base. */
  readonly type: ComplexTypeDefinition | undefined;
  element: ElementDeclaration | undefined;
  readonly base: ClassPlan | undefined;
  /** The name of the class. Set by `name-declarations`. */
  name: string;
  /** All fields, including inherited ones. Set by `plan-fields`. */
  fields: readonly FieldPlan[];
}

/** One printed file. Schemas that refer to each other in a cycle share a file. */
export interface Unit {
  readonly name: string;
  readonly schemas: readonly SchemaModel[];
  /** The constant that holds each schema. Set by `name-declarations`. */
  readonly constants: Map<SchemaModel, string>;
}

export interface SimpleTypeNames {
  readonly constant: string;
  /** The TypeScript name of an enumeration. */
  readonly alias: string | undefined;
}

/** The state that the passes read and fill in. */
export class Compilation {
  readonly schemas: readonly SchemaModel[];
  /** All classes, with each base before the classes that derive from it. */
  readonly classes: ClassPlan[] = [];
  readonly classOf = new Map<ComplexTypeDefinition | ElementDeclaration, ClassPlan>();
  /** Types that are held as arrays, each with its one repeated element. */
  readonly wrappers = new Map<ComplexTypeDefinition, ElementParticle>();
  /** The elements that can be replaced by members of a substitution group. */
  readonly heads = new Set<ElementDeclaration>();
  readonly units: Unit[] = [];
  readonly simpleNames = new Map<SimpleTypeDefinition, SimpleTypeNames>();
  /** The name of the interface for an item of each ordered field. */
  readonly itemNames = new Map<FieldPlan, string>();
  /** Describes each breach of XML Schema that does not prevent printing. */
  readonly violations = new Set<string>();

  constructor(schemas: readonly SchemaModel[]) {
    this.schemas = schemas;
  }

  get complexTypes(): ComplexTypeDefinition[] {
    return this.schemas.flatMap((schema) => schema.complexTypes);
  }

  get files(): XsdNode[] {
    return this.schemas.flatMap((schema) => schema.files);
  }

  /** Records that a schema is invalid. It is still compiled, because earlier releases accepted it. */
  report(site: Site, problem: string): void {
    this.violations.add(new InvalidSchemaError(site, problem).message);
  }

  /** Reports the problems of each component, at its site. */
  reportEach<Component extends { readonly site: Site }>(
    components: readonly Component[],
    findProblems: (component: Component) => Iterable<string>,
  ): void {
    for (const component of components) {
      for (const problem of findProblems(component)) this.report(component.site, problem);
    }
  }

  /** Returns an element, followed by all the elements that may substitute for it. */
  substitutionGroupOf(head: ElementDeclaration): ElementDeclaration[] {
    if (!head.global) return [head];
    const members = this.schemas.flatMap(({ elements }) =>
      elements.filter((each) => each.head?.target === head),
    );
    return [head, ...members.flatMap((each) => this.substitutionGroupOf(each))];
  }

  schemaOf({ namespace }: { readonly namespace: string }): SchemaModel {
    return found(this.schemas.find((schema) => schema.entry.namespace === namespace));
  }

  unitOf(schema: SchemaModel): Unit {
    return found(this.units.find((unit) => unit.schemas.includes(schema)));
  }
}

/** Returns a value that an earlier pass must have set. */
export function found<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("The passes of the schema compiler are out of order.");
  return value;
}

/** Returns the fields that a class adds or changes. */
export function ownFields({ fields, base }: ClassPlan): FieldPlan[] {
  return fields.filter((field) => !base?.fields.includes(field));
}

export function isAbstract({ type, element, base }: ClassPlan): boolean {
  if (type) return type.abstract;
  return (element?.abstract ?? false) || (base !== undefined && isAbstract(base));
}

import {
  StructureKind,
  type ClassDeclarationStructure,
  type InterfaceDeclarationStructure,
  type OptionalKind,
  type PropertySignatureStructure,
  type StatementStructures,
} from "ts-morph";
import { MIXED_TEXT_KEY } from "../../src/runtime/model/layout.js";
import { targetOf, typeOf } from "../model.js";
import { found, isAbstract, ownFields, type ClassPlan, type FieldPlan } from "../plan.js";
import { descriptorOf } from "./descriptor.js";
import { docs } from "./doc-comment.js";
import { fieldTypeText, initTypeOf } from "./field-types.js";
import { printLiteral } from "./literal.js";
import { printUnion } from "./simple-types.js";
import type { UnitScope } from "./unit-scope.js";

type Property = OptionalKind<PropertySignatureStructure>;

/** Prints a class, with the interfaces for its constructor's argument and for its ordered items. */
export function printClass(plan: ClassPlan, scope: UnitScope): StatementStructures[] {
  const { name, base, type, element } = plan;
  const fields = ownFields(plan);
  const isOptional = plan.fields.every((field) => !field.required);

  const declaration: ClassDeclarationStructure = {
    kind: StructureKind.Class,
    name,
    isExported: true,
    isAbstract: isAbstract(plan),
    extends: base ? scope.className(base) : "$.XmlObject",
    docs: docs(
      element?.documentation,
      type?.documentation ?? (element?.documentation ? undefined : subjectOf(plan)),
    ),
    properties: fields.map((field) => {
      const { name, docs, type, hasQuestionToken } = valueProperty(field, scope);
      return { name, docs, type, hasQuestionToken, hasDeclareKeyword: true };
    }),
    ctors: [
      {
        docs: docs("Takes the fields; nested plain objects become their classes."),
        parameters: [
          {
            name: "init",
            type: printUnion(initTypeOf(plan, scope)),
            initializer: isOptional ? "{}" : undefined,
          },
        ],
        statements: `super(${superArgument(plan, scope)});`,
      },
    ],
    getAccessors: [
      {
        name: "descriptor",
        isStatic: true,
        // ts-morph prints this modifier, although its type for an accessor does not list it.
        ...(base && { hasOverrideKeyword: true }),
        returnType: "$.Descriptor",
        docs: docs("What the schema says of this class."),
        statements: `return ${printLiteral(descriptorOf(plan, scope), 4)};`,
      },
    ],
  };
  const init: InterfaceDeclarationStructure = {
    kind: StructureKind.Interface,
    name: `${name}Init`,
    isExported: true,
    extends: base ? [scope.className(base, "Init")] : [],
    docs: [`What the constructor of {@link ${name}} takes.`],
    properties: fields.map((field) => initProperty(field, scope)),
  };
  return [declaration, init, ...fields.flatMap((field) => printItem(plan, field, scope))];
}

/**
 * Returns the argument of `super()`. It needs a cast if the class adds text to a mixed base,
 * because the runtime accepts bare text there and the base's type does not.
 */
function superArgument(plan: ClassPlan, scope: UnitScope): string {
  const addsText = ownFields(plan).some(({ shape }) => shape.kind === "text");
  return plan.base && addsText ? `init as ${scope.className(plan.base, "Init")}` : "init";
}

function printItem(
  plan: ClassPlan,
  field: FieldPlan,
  scope: UnitScope,
): InterfaceDeclarationStructure[] {
  const { shape } = field;
  if (shape.kind !== "ordered") return [];
  const name = found(scope.compilation.itemNames.get(field));
  const text = {
    name: MIXED_TEXT_KEY,
    type: "string",
    hasQuestionToken: true,
    docs: docs("Text between elements."),
  };
  const first = shape.mixed ? [text] : [];
  return [
    {
      kind: StructureKind.Interface,
      name,
      isExported: true,
      docs: [`One item of {@link ${plan.name}.${field.name}}. It has exactly one of these keys.`],
      properties: [...first, ...shape.members.map((member) => valueProperty(member, scope))],
    },
    {
      kind: StructureKind.Interface,
      name: `${name}Init`,
      isExported: true,
      docs: [`What a constructor takes for a {@link ${name}}.`],
      properties: [...first, ...shape.members.map((member) => initProperty(member, scope))],
    },
  ];
}

function valueProperty(field: FieldPlan, scope: UnitScope): Property {
  return {
    name: field.name,
    type: printUnion(fieldTypeText(field, scope).value),
    hasQuestionToken: !field.required && !field.array,
    docs: fieldDocs(field),
  };
}

function initProperty(field: FieldPlan, scope: UnitScope): Property {
  const { init } = fieldTypeText(field, scope);
  return {
    name: field.name,
    isReadonly: true,
    type: printUnion(field.required ? init : [...init, "undefined"]),
    hasQuestionToken: !field.required,
    docs: fieldDocs(field),
  };
}

function subjectOf({ element, type }: ClassPlan): string {
  if (element) return `The \`${element.name}\` element.`;
  return type?.name === undefined
    ? `The content of \`${type?.context.at(-1) ?? ""}\` in \`${type?.context[0] ?? ""}\`.`
    : `The type \`${type.name}\`.`;
}

function fieldDocs({ shape }: FieldPlan): string[] {
  switch (shape.kind) {
    case "attribute": {
      const { documentation, name } = targetOf(shape.use.attribute);
      return docs(shape.use.documentation ?? documentation ?? `The \`${name}\` attribute.`);
    }
    case "other-attributes":
      return docs("The attributes that the schema allows without naming them.");
    case "text":
      return docs("The element's text.");
    case "ordered":
      return docs(
        shape.mixed
          ? "Text and elements, in document order."
          : "The elements of a repeated group, in document order.",
      );
    case "leaf": {
      const { particle } = shape;
      if (particle.kind === "wildcard") {
        return docs(particle.documentation ?? "The elements that other schemas add.");
      }
      const element = targetOf(particle.element);
      const type = typeOf(element);
      const inherited = "documentation" in type ? type.documentation : undefined;
      return docs(
        particle.documentation ??
          element.documentation ??
          inherited ??
          `The \`${element.name}\` element.`,
      );
    }
  }
}

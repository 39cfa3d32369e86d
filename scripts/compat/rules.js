// What eslint-plugin-compat does not see: members of objects, style sheets and markup.

import { check, data, lacking } from "./support.js";

const own = (table, name) => (table && Object.hasOwn(table, name) ? table[name] : undefined);
const memberOf = (owner, name) => own(data.api[owner] ?? data.javascript.builtins[owner], name) ?? own(data.api[owner], `${name}_static`);
const COMMON = ["Element", "HTMLElement", "Array", "String"];

/** TypeScript says what an object is. Where it cannot, a name that only newer browsers have is enough. */
function members(context) {
  const { program, esTreeNodeToTSNodeMap: nodes } = context.sourceCode.parserServices;
  const checker = program.getTypeChecker();

  function checkMember(node, object, name, isCalled) {
    const type = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(nodes.get(object))));
    const declared = type.getProperty(name)?.declarations?.[0]?.parent?.name?.text;
    const named = type.getSymbol()?.name === "__type" ? object.name : type.getSymbol()?.name;
    let owners = [named, declared].map((each) => each?.replace(/Constructor$|^Readonly/, ""));
    if (type.intrinsicName === "any" || type.intrinsicName === "error") {
      owners = (isCalled ? COMMON : COMMON.slice(0, 2)).filter((each) => memberOf(each, name));
      if (!owners.every((each) => lacking(memberOf(each, name)).length)) return;
    } else if (declared && /Element$/.test(named)) owners.push("HTMLElement", "Element");
    const owner = owners.find((each) => each && memberOf(each, name));
    if (owner) check(context, node, `${owner}.${name}`, memberOf(owner, name));
  }

  function checkSelectors(node, text) {
    for (const [, name] of text.matchAll(/:([a-z-]+)\(/g)) check(context, node, `:${name}()`, own(data.css.selectors, name));
  }

  return {
    "MemberExpression[computed=false]": (node) => checkMember(node, node.object, node.property.name, node.parent.callee === node),
    "VariableDeclarator[init] > ObjectPattern > Property[computed=false]": (node) =>
      checkMember(node, node.parent.parent.init, node.key.name, false),
    "Program:exit"() {
      const { through } = context.sourceCode.scopeManager.globalScope;
      for (const { identifier } of through) check(context, identifier, identifier.name, own(data.api, identifier.name));
    },
    Literal: (node) => typeof node.value === "string" && checkSelectors(node, node.value),
    TemplateElement: (node) => checkSelectors(node, node.value.raw),
  };
}

function styles(everywhere) {
  // What stands under @supports has a fallback outside it.
  let guards = 0;
  const context = { report: (fault) => guards || everywhere.report(fault) };
  const { properties, selectors, types, "at-rules": atRules } = data.css;
  const UNITS = { dv: "viewport_percentage_units_dynamic", sv: "viewport_percentage_units_small", lv: "viewport_percentage_units_large" };
  const pseudo = (node) => /^-|^backdrop$/.test(node.name) || check(context, node, `:${node.name}`, own(selectors, node.name));
  let property = null;
  return {
    "Atrule[name=supports]": () => guards++,
    "Atrule[name=supports]:exit": () => guards--,
    Atrule: (node) => check(context, node, `@${node.name}`, own(atRules, node.name)),
    "Rule Rule, NestingSelector": (node) => check(context, node, "nesting", selectors.nesting),
    FeatureRange: (node) => check(context, node, "a range in a media query", atRules.media.range_syntax),
    PseudoClassSelector: pseudo,
    PseudoElementSelector: pseudo,
    Declaration(node) {
      property = node.property;
      check(context, node, property, own(properties, property));
    },
    "Declaration Identifier": (node) =>
      property === "cursor" || check(context, node, `${property}: ${node.name}`, own(own(properties, property), node.name)),
    Function: (node) => check(context, node, `${node.name}()`, own(types, node.name) ?? own(types.color, node.name)),
    Dimension(node) {
      const kind = node.unit.startsWith("cq") ? "container_query_length_units" : (UNITS[node.unit.slice(0, 2)] ?? node.unit);
      check(context, node, node.unit, own(types.length, kind));
    },
  };
}

function markup(context) {
  const { elements, global_attributes: everywhere } = data.html;
  return {
    Tag(node) {
      const element = own(elements, node.name);
      check(context, node, `<${node.name}>`, element);
      for (const attribute of node.attributes) {
        const [name, value] = [attribute.key.value, attribute.value?.value];
        const feature = own(element, name) ?? own(everywhere, name);
        check(context, attribute, name, feature);
        check(context, attribute, `${node.name} ${name}=${value}`, own(feature, value) ?? own(element, `${name}_${value}`));
      }
    },
  };
}

/** Django's tags become spaces, so that every branch of a template is read, at its own line. */
const withoutTags = (text) => text.replace(/\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}/g, (tag) => " ".repeat(tag.length));

export default {
  rules: { members: { create: members }, styles: { create: styles }, markup: { create: markup } },
  processors: { django: { preprocess: (text) => [withoutTags(text)], postprocess: (found) => found.flat() } },
};

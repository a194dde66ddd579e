import { listOf, objectOf, textOf, textsOf, type JsonObject } from '@/shared/util/loose-json';
import { answerOf, succeeded, type Adapter, type Reading, type Statement } from '../reading';
import { CORE_GROUP, NO_RESOURCE } from './api-groups';

function readAccessReview(spec: JsonObject, status: JsonObject): Reading | undefined {
  const attributes = objectOf(spec.resourceAttributes ?? spec.nonResourceAttributes);
  const action = textOf(attributes.verb);
  const resource = textsOf([attributes.resource ?? attributes.path, attributes.subresource]).join('/');
  if (!action || !resource || typeof status.allowed !== 'boolean') return undefined;
  const answer = !status.allowed && status.evaluationError ? 'unsure' : answerOf(status.allowed);
  const group = spec.resourceAttributes ? textOf(attributes.group) || CORE_GROUP : NO_RESOURCE;
  // In a question `*` means "every one", so a no to it is no refusal of any in particular.
  if (answer !== 'allow' && `${action}${resource}${group}`.includes('*')) return undefined;
  const item = textOf(attributes.name);
  return {
    statements: [{ action, resource, group, item, answer, extent: item ? 'one' : undefined }],
    complete: false,
    subjects: spec.user || spec.groups ? textsOf(spec.user) : undefined,
    scope: textOf(attributes.namespace),
  };
}

function readRulesReview(spec: JsonObject, status: JsonObject): Reading {
  const statements = [...listOf(status.resourceRules), ...listOf(status.nonResourceRules)].flatMap((entry) => {
    const rule = objectOf(entry);
    const resources = textsOf(rule.resources ?? rule.nonResourceURLs);
    const named = listOf(rule.apiGroups ?? ['*']).map((group) => textOf(group) || CORE_GROUP);
    const groups = rule.resources ? named : [NO_RESOURCE];
    return resources.flatMap((resource) => {
      // "Every resource" of one API group says nothing sure about a resource whose group is not known.
      const limited =
        listOf(rule.resourceNames).length > 0 || (resource === '*' && Boolean(rule.resources) && !named.includes('*'));
      const extent = limited ? 'some' : undefined;
      return groups.flatMap((group) =>
        textsOf(rule.verbs).map((action): Statement => ({ action, resource, group, answer: 'allow', extent })),
      );
    });
  });
  return { statements, complete: status.incomplete === false, scope: textOf(spec.namespace) };
}

export const readKubernetes: Adapter = (exchange) => {
  const reply = objectOf(exchange.reply);
  const request = objectOf(exchange.request);
  if (!succeeded(exchange) || !/Subject(Access|Rules)Review$/.test(textOf(reply.kind ?? request.kind) ?? '')) {
    return undefined;
  }
  const spec = objectOf(request.spec ?? reply.spec);
  const status = objectOf(reply.status);
  return Array.isArray(status.resourceRules) ? readRulesReview(spec, status) : readAccessReview(spec, status);
};

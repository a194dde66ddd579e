import { listOf, objectOf, textOf, textsOf } from '@/shared/util/loose-json';
import { succeeded, type Adapter, type Question, type Statement } from '../reading';

const UMA_GRANT = 'urn:ietf:params:oauth:grant-type:uma-ticket';

/** `Resource#scope,scope`, `Resource` or `#scope`. */
function questionsIn(permission: string): Question[] {
  const [resource = '', scopes] = permission.split('#');
  if (!scopes) return resource ? [{ action: resource }] : [];
  return scopes.split(',').map((scope) => ({ action: scope.trim(), resource: resource || undefined }));
}

/** The granted permissions, as a reply or a requesting party token lists them. */
export function umaGrants(permissions: unknown): Statement[] {
  return listOf(permissions).flatMap((permission): Statement[] => {
    const resource = textOf(objectOf(permission).rsname);
    const scopes = textsOf(objectOf(permission).scopes);
    if (!scopes.length) return resource ? [{ action: resource, answer: 'allow' }] : [];
    return scopes.map((action) => ({ action, resource, answer: 'allow' }));
  });
}

export const readUma: Adapter = (exchange) => {
  const { form, reply, status } = exchange;
  if (form?.get('grant_type') !== UMA_GRANT) return undefined;
  // Only the server can read a ticket, so a refusal of one does not say what was refused.
  const hasTicket = form.has('ticket');
  const asked = hasTicket ? [] : form.getAll('permission').flatMap(questionsIn);
  const isAboutAll = !hasTicket && !form.has('permission') && !form.has('response_permissions_limit');
  const refused = asked.map((question): Statement => ({ ...question, answer: 'deny' }));
  if (status === 403 && objectOf(reply).error === 'access_denied') {
    return { statements: refused, complete: isAboutAll };
  }
  if (!succeeded(exchange)) return undefined;
  if (objectOf(reply).result === true) {
    // One yes to several questions does not say which of them it is for.
    const answer = asked.length === 1 ? 'allow' : 'unsure';
    return { statements: asked.map((question) => ({ ...question, answer })), complete: false };
  }
  if (!Array.isArray(reply)) return undefined;
  const granted = umaGrants(reply);
  // A resource that is given by its id alone, or asked for without a scope, cannot be told from a missing one.
  const comparable = reply.every((permission) => textOf(objectOf(permission).rsname));
  const missing = comparable ? refused.filter(({ resource }) => resource) : [];
  return { statements: [...missing, ...granted], complete: comparable && isAboutAll };
};

import type { Fields, Row } from '../../kit/records';
import { ApiError, createApi } from '../../page/api';
import { metaContent } from '../../page/dom';
import { setAdmin, type Access } from '../../page/settings';
import { atLeast, type Member, type WORKSPACE_ROLES } from '../access';

export const api = createApi('/api', () => ({ 'X-CSRF-Token': metaContent('csrf-token') }));

export const me: Member = { name: '', role: '', billing: false };

export async function loadMe(): Promise<void> {
  Object.assign(me, await api('GET', '/me'));
  setAdmin(me.billing && atLeast(me, 'Owner'));
}

export const greyed = (id: string, lowest: (typeof WORKSPACE_ROLES)[number]): Access => ({
  id,
  allowed: atLeast(me, lowest),
});

export const hidden: typeof greyed = (id, lowest) => ({ ...greyed(id, lowest), hide: true });

interface Reply {
  data: Record<string, unknown>;
  errors?: { message: string; extensions: { code: string } }[];
}

async function send(kind: 'query' | 'mutation', field: string, variables: Fields): Promise<unknown> {
  const operationName = field.charAt(0).toUpperCase() + field.slice(1);
  const list = (write: (name: string) => string): string => {
    const names = Object.keys(variables);
    return names.length ? `(${names.map(write).join(', ')})` : '';
  };
  const declared = list((name) => `$${name}: ${name === 'id' ? 'ID' : 'String'}!`);
  const document = `${kind} ${operationName}${declared} { ${field}${list((name) => `${name}: $${name}`)} { id name status } }`;
  const { data, errors: [error] = [] } = await api<Reply>('POST', '/graphql', {
    operationName,
    query: document,
    variables,
  });
  if (error) throw new ApiError(error.message, error.extensions.code === 'FORBIDDEN' ? 403 : 400);
  return data[field];
}

export const query = (field: string): Promise<Row[]> => send('query', field, {}) as Promise<Row[]>;

export const mutate = (field: string, variables: Fields): Promise<unknown> => send('mutation', field, variables);

import { builtInCatalogs } from '@/catalogs';
import { parseCatalog } from '@/shared/catalog/parse';
import { parseAssignment } from '@/shared/decision/persona';

export const builtIn = (id) => builtInCatalogs.find((catalog) => catalog.id === id);

export const personaWith = (...roles) => ({ assignments: roles.map((role) => parseAssignment(role)) });

export const documentWith = (fields) => ({
  format: 'rolelens-catalog',
  version: 1,
  id: 'example',
  name: 'Example',
  sources: [{ id: 'docs', title: 'Example docs', url: 'https://docs.example/roles' }],
  capabilities: [{ name: 'Read' }, { name: 'Write' }],
  roles: [{ name: 'Reader', allow: ['Read'] }],
  ...fields,
});

export const catalogWith = (fields) => parseCatalog(documentWith(fields), 'example.json');

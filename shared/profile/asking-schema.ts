import { z } from 'zod';
import { text } from './binding-schema';

const path = z.string().max(2000);

const request = z
  .strictObject({
    method: text.optional().describe('GET by default.'),
    url: text.describe(
      "A path on the site or a whole address. It may begin with {base}, {api} (the first approved API origin) or {issuer} (that of the account's token).",
    ),
    headers: z.record(text, text).optional().describe('A header whose value cannot be filled in is left out.'),
    json: z.unknown().optional().describe('A JSON body. The string "{roles}" alone becomes a list.'),
    form: z.record(text, text).optional().describe('A form body.'),
  })
  .describe('A template. It may use the captures of `tenant`, and {scope}, {scopeId}, {user} and {roles}.');

const question = z.strictObject({
  capability: text,
  action: text.describe('What the API calls it. Fills {action}.'),
  resource: text.optional().describe('Fills {resource}.'),
});

const asked = z.strictObject({
  items: path.optional().describe('Where a batch has its list of questions. The other paths are then within each.'),
  id: path.optional().describe('What ties a question of a batch to its answer. Its position by default.'),
  action: path.optional(),
  resource: path.optional(),
  resourceId: path.optional().describe('Where it names one item. The answer is then about that item only.'),
  subject: path.optional(),
});

const check = z
  .strictObject({
    format: z.enum(['orchestrator', 'uma', 'token', 'authzen', 'kubernetes', 'casl', 'list', 'map', 'boolean']),
    request: request
      .optional()
      .describe('With {user} or {roles} it is sent as the admin, otherwise as the account of the role.'),
    safe: z.boolean().optional().describe('RoleLens may send it. Otherwise it is read only when the page sends it.'),
    path: path.optional().describe('Where the answer is in the reply. The whole reply by default.'),
    item: path.optional().describe('Where the name or the answer is in each item.'),
    resource: path.optional().describe('For a list of maps: where the resource is in each item.'),
    resourceId: path.optional().describe('For a list of maps: where the id is of the one item that each is about.'),
    yes: z.array(text).optional().describe('Values that mean yes, beside true.'),
    no: z.array(text).optional().describe('Values that mean no, beside false.'),
    asked: asked.optional().describe('Where the question is in the body of the request.'),
    implies: z.record(text, z.array(text)).optional().describe('Names that stand for others, given as patterns.'),
    questions: z
      .array(question)
      .optional()
      .describe('The capabilities that it covers. By default all, under their names and aliases.'),
    except: z.array(text).optional().describe('Patterns of capabilities that it says nothing about.'),
    partial: z.boolean().optional().describe('A name that the reply leaves out is unknown, not refused.'),
  })
  .refine((entry) => entry.request ?? entry.format === 'token', 'needs a request');

const probe = z.strictObject({ capability: text, request });

const paging = z.strictObject({
  offset: text.optional().describe('The query parameter for the number of items to skip.'),
  limit: text.optional().describe('The query parameter for the size of a page.'),
  size: z.int().min(1).max(10_000).optional().describe('100 by default.'),
  next: path
    .optional()
    .describe('Where a reply names its next page. Link headers and @odata.nextLink need no mention.'),
});

const listing = { request, paging: paging.optional() };
const items = path.optional().describe('Where the list is in the reply. The whole reply by default.');

const roleListing = z.strictObject({
  ...listing,
  format: z.enum(['orchestrator', 'servicenow', 'list']),
  items,
  name: path.optional().describe('For a list: where the name of the role is in each item.'),
  permissions: path.optional().describe('For a list: where the names of its permissions are.'),
});

const folders = z.strictObject({ ...listing, items, id: path, path: path.describe('Where its scope path is.') });

const directory = z.strictObject({
  roles: z.array(roleListing).min(1).optional().describe('The roles as the server has them. The lists are merged.'),
  folders: folders.optional(),
  ownFolders: folders.optional().describe('The folders of whoever is signed in, for accounts that may not list all.'),
  users: z
    .strictObject({ ...listing, items, id: path, user: path, label: path.optional(), email: path.optional() })
    .optional()
    .describe('A search for {query}.'),
  assignments: z
    .strictObject({
      ...listing,
      format: z.enum(['orchestrator', 'servicenow', 'list']),
      items,
      role: path.optional().describe('For a list: where the role is in each item.'),
      scope: path.optional().describe('For a list: where its scope is.'),
    })
    .optional()
    .describe('The roles of {user} or {userId}.'),
});

const impersonation = z.discriminatedUnion('by', [
  z.strictObject({
    by: z.literal('endpoint'),
    enter: request.describe('Makes the sign-in that of {user}.'),
    leave: request.describe('Makes it that of {admin} again.'),
  }),
  z.strictObject({
    by: z.literal('header'),
    headers: z.record(text, text).describe('Added to the requests of one tab. Values may use {user} and {userId}.'),
  }),
]);

/** The profile's fields for asking the backend: checks, safe reads, the directory and impersonation. */
export const askingFields = {
  checks: z.array(check).optional().describe('Endpoints that say what an account may do.'),
  probes: z.array(probe).optional().describe('Requests that change nothing, each needing just one capability.'),
  directory: directory.optional().describe('Requests that change nothing, sent as the admin.'),
  impersonation: impersonation.optional().describe('The platform’s own. It needs `identity`, to be verified.'),
};

export type RequestTemplate = z.infer<typeof request>;
export type Check = z.infer<typeof check>;
export type Probe = z.infer<typeof probe>;
export type Paging = z.infer<typeof paging>;
export type RoleListing = z.infer<typeof roleListing>;
export type Directory = z.infer<typeof directory>;
export type Impersonation = z.infer<typeof impersonation>;

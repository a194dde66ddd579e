import { z } from 'zod';
import { oneOrMore, requestMatchSchema, requirementSchema, source, text } from './binding-schema';

const httpStatus = z.int().min(100).max(599);

const identity = z
  .strictObject({
    endpoint: text
      .optional()
      .describe('A GET that is safe to send. It may use {api}, {base} and the captures of the tenant pattern.'),
    token: z.boolean().optional().describe('Read the claims of the bearer token, where there is no endpoint.'),
    cookie: text.optional().describe('The cookie that holds that token, where no header does.'),
    user: oneOrMore.optional().describe("JSON path of the user's name. The first that gives a value counts."),
    userText: text
      .includes('{user}')
      .optional()
      .describe('For an endpoint that answers in HTML: the exact text around the name, such as data-login="{user}".'),
    roles: oneOrMore.optional().describe("JSON paths of the account's role names."),
    roleNames: z
      .record(z.string(), text)
      .optional()
      .describe("The catalog's role for each value that is no role name."),
    partial: z.boolean().optional().describe('The account may have roles that are not listed there.'),
  })
  .refine((source) => source.endpoint ?? source.token, 'needs an endpoint or token');

const credential = z
  .strictObject({
    header: text.describe('The request header that carries it. With no source, the value that the page last sent.'),
    value: text.optional().describe('A template of the header, such as "Bearer {value}".'),
    localStorage: text.optional().describe('Key, as a pattern.'),
    sessionStorage: text.optional().describe('Key, as a pattern.'),
    cookie: text.optional().describe('The name of a cookie that the page can read.'),
    selector: text.optional(),
    attribute: text.optional().describe("The selected element's attribute. Its content or value by default."),
    global: text.optional().describe("Dotted name of one of the page's variables."),
    path: text.optional().describe('JSON path within the stored value.'),
    api: z.boolean().optional().describe("It is for the site's API origins, not for the page's own."),
    source,
  })
  .describe('Cookies need no entry.');

const replyRule = z
  .strictObject({
    class: z.enum(['allowed', 'refused', 'signed-out', 'csrf', 'inconclusive']),
    status: z.union([httpStatus, z.array(httpStatus).min(1)]).optional(),
    method: oneOrMore.optional(),
    url: oneOrMore.optional().describe('URL pattern of the request.'),
    location: oneOrMore.optional().describe('URL pattern of where a redirect leads.'),
    header: text.optional().describe('A header that the reply has.'),
    without: oneOrMore.optional().describe('Headers, of which the request had none.'),
    path: text.optional().describe('JSON path that the reply has.'),
    matches: oneOrMore.optional().describe('Pattern for the value at the path, or else for the whole body.'),
    reason: text.optional(),
  })
  .refine(
    (rule) => rule.status ?? rule.location ?? rule.header ?? rule.path ?? rule.matches,
    'needs a status, location, header, path or matches',
  );

const narrowed = { request: requestMatchSchema, path: z.string().describe('JSON path. Empty for the whole reply.') };
const itemName = text.optional().describe('For a list of objects: JSON path of the name within each.');

const narrowing = z.discriminatedUnion('kind', [
  z
    .strictObject({ kind: z.literal('capabilities'), ...narrowed, name: itemName })
    .describe('A list of capability names, or a map from them. Denied ones are removed, or turned from true to false.'),
  z
    .strictObject({ kind: z.literal('roles'), ...narrowed, name: itemName })
    .describe("A list of role names. The catalog's roles that the persona lacks are removed."),
  z
    .strictObject({ kind: z.literal('flag'), ...narrowed, requires: requirementSchema })
    .describe('A true that becomes false where the requirement is denied.'),
  z
    .strictObject({
      kind: z.literal('level'),
      ...narrowed,
      levels: z
        .array(z.strictObject({ value: z.union([z.string(), z.number()]), requires: requirementSchema.optional() }))
        .min(2),
    })
    .describe('One value out of levels, highest first. It steps down to the first whose requirement is not denied.'),
]);

/** The profile's fields for reading what the page does: identity, credentials, refusals and narrowing. */
export const observingFields = {
  identity: identity.optional().describe('How to prove who is signed in.'),
  credentials: z.array(credential).optional().describe('Where the app keeps the headers that its requests need.'),
  replies: z.array(replyRule).optional().describe('What replies mean. The first match counts, before the defaults.'),
  queries: z.array(requestMatchSchema).optional().describe('Requests that change nothing, whatever their method.'),
  background: z
    .array(requestMatchSchema)
    .optional()
    .describe('Requests that belong to no control and are never held, such as telemetry and token refresh.'),
  narrow: z.array(narrowing).optional().describe("How to cut the app's own permission replies down to a persona."),
};

export type IdentitySource = z.infer<typeof identity>;
export type CredentialSource = z.infer<typeof credential>;
export type ReplyRule = z.infer<typeof replyRule>;
export type Narrowing = z.infer<typeof narrowing>;

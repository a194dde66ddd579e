import { z } from 'zod';

export const PLAN_VERSION = 1;

const text = z.string().trim().min(1);
const address = z.url({ protocol: /^https?$/, error: 'needs an address that starts with http:// or https://' });

const signInFields = {
  storageState: text.optional().describe('A Playwright storageState file, such as `rolelens login` writes.'),
  signIn: text.optional().describe('A module whose default export signs in, for tokens that are short-lived.'),
  user: text.optional().describe("The user's name as the app prints it."),
};
const canSignIn = (account: { storageState?: string; signIn?: string }): boolean =>
  Boolean(account.storageState ?? account.signIn);
const NO_SIGN_IN = 'needs a storageState file or a signIn script';

const account = z
  .strictObject({
    roles: z.array(text).min(1).describe('Each is `role` or `role@scope`.'),
    facts: z.record(text, z.union([z.boolean(), z.string()])).optional(),
    signedOut: z.boolean().optional().describe('A visitor, who needs no state. A sign-in form is its refusal.'),
    ...signInFields,
  })
  .refine((fields) => fields.signedOut || canSignIn(fields), NO_SIGN_IN)
  .refine((fields) => !(fields.signedOut && canSignIn(fields)), 'is signedOut, so it takes no storageState or signIn');

const reference = z.strictObject({ roles: z.array(text).optional(), ...signInFields }).refine(canSignIn, NO_SIGN_IN);

const step = z.union(
  [
    text,
    z.strictObject({ fill: text, with: z.string() }),
    z.strictObject({ press: text }),
    z.strictObject({ hover: text }),
    z.strictObject({ rightClick: text }),
  ],
  { error: 'needs a selector to click, or one of {fill, with}, {press}, {hover} and {rightClick}' },
);

const sequence = z
  .array(step)
  .min(1)
  .refine(
    (steps) => !steps.length || steps.some((each) => typeof each === 'string'),
    'needs a selector to click, to which its finding belongs',
  );

const page = z.strictObject({
  path: text.describe('With its query or fragment.'),
  open: z
    .array(step)
    .optional()
    .describe('Steps that every account takes to reveal menus. A Playwright selector is clicked.'),
  try: z.array(sequence).optional().describe('Sequences of steps that the tested accounts take.'),
});

export const exploringSchema = z.strictObject({
  pages: z.number().int().positive().optional().describe('The most pages to explore. 100 by default.'),
  minutes: z.number().positive().optional().describe('The most time to explore for. 30 by default.'),
  exclude: z.array(text).optional().describe('Patterns of addresses that are never loaded, such as /admin/**.'),
  allowPost: z
    .array(text)
    .optional()
    .describe('Patterns of addresses at which a POST only reads, or renews the sign-in.'),
  writes: z
    .boolean()
    .optional()
    .describe('Lets the tested accounts use what they are offered. For test environments only.'),
  invite: z
    .email({ error: 'needs an e-mail address' })
    .optional()
    .describe(
      'With `writes`, the address that the roles may invite. It must have no account. Without it, nobody is invited.',
    ),
});

const fields = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(PLAN_VERSION).optional(),
  url: address.describe('The address of the app. If it has a path, pages go under it.'),
  apiOrigins: z
    .array(address)
    .optional()
    .describe(
      "Other origins that serve the app's API or frames. By default, those that the pages use under the same parent domain.",
    ),
  catalog: text.optional().describe('A built-in id, or the path of any importable file.'),
  encoding: text.optional().describe("The encoding of the catalog's file, such as windows-1250. Detected by default."),
  profile: text.nullable().optional().describe('A built-in id or a path. With null, controls bind by their names.'),
  reference: reference.optional().describe('The admin, whose pages show what a role lacks.'),
  accounts: z.array(account).min(1),
  pages: z
    .array(page)
    .min(1)
    .optional()
    .describe('What every account loads. With `explore` they are optional starting points.'),
  explore: z
    .union([z.boolean(), exploringSchema], {
      error:
        'needs true, or any of pages, minutes (numbers above 0), exclude and allowPost (lists), writes and invite (an e-mail address)',
    })
    .optional()
    .describe('Finds pages and menus by itself, from `url` on.'),
  timeout: z
    .number()
    .positive()
    .max(600)
    .optional()
    .describe('Seconds that a page may take to load and to settle. 30 by default.'),
  ignoreHTTPSErrors: z.boolean().optional(),
});

export const planSchema = fields
  .refine((plan) => plan.pages ?? plan.explore, {
    path: ['pages'],
    error: 'is required, unless the plan has "explore"',
  })
  .refine((plan) => !plan.explore || plan.reference, { path: ['reference'], error: 'is required for exploring' });

export type Step = z.infer<typeof step>;
export type Exploring = z.infer<typeof exploringSchema>;
export type Plan = z.infer<typeof planSchema>;
export type PlanAccount = z.infer<typeof account>;
export type PlanSignIn = z.infer<typeof reference>;
export type PlanPage = z.infer<typeof page>;

/** The element that a step acts on. A key press has none. */
export function selectorOf(given: Step): string | undefined {
  if (typeof given === 'string') return given;
  return 'fill' in given
    ? given.fill
    : 'hover' in given
      ? given.hover
      : 'rightClick' in given
        ? given.rightClick
        : undefined;
}

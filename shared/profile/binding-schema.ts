import { z } from 'zod';

export const text = z.string().min(1).max(2000);
export const oneOrMore = z.union([text, z.array(text).min(1)]);

/** Stands in place of a source for what no source confirms. */
export const INVENTED = 'invented';

export const source = text.optional().describe(`The id of the source that confirms it, or "${INVENTED}".`);

export const requirementSchema = z
  .strictObject({ allOf: z.array(text).min(1).optional(), anyOf: z.array(text).min(1).optional() })
  .refine((requires) => requires.allOf ?? requires.anyOf, 'needs allOf or anyOf');

/** Every field that is given must match. A list matches if any of its entries does. */
export const controlMatchSchema = z
  .strictObject({
    role: oneOrMore.optional().describe('ARIA role.'),
    name: oneOrMore
      .optional()
      .describe('Accessible name, else tooltip, else icon, as a pattern. … stands for the label of its row.'),
    page: oneOrMore.optional().describe('URL pattern of the page.'),
    section: oneOrMore.optional().describe('Name of the dialog, menu, region or heading around it, as a pattern.'),
    href: oneOrMore.optional().describe('URL pattern of a link target or form action.'),
    selector: text.optional().describe('CSS selector. Whatever it selects counts as a control.'),
    source,
  })
  .refine((match) => match.name ?? match.href ?? match.selector, 'needs a name, an href or a selector');

export const requestMatchSchema = z.strictObject({
  method: text,
  url: text.describe('URL pattern.'),
  operation: text.optional().describe('GraphQL operation name or top-level field.'),
});

export const bindingSchema = z
  .strictObject({
    id: text.describe('Part of the id of each finding, so keep it stable.'),
    label: text.optional().describe('What to call a control that has no name of its own.'),
    requires: requirementSchema,
    control: controlMatchSchema
      .optional()
      .describe('Every field that is given must match. It needs a name, an href or a selector.'),
    requests: z
      .array(requestMatchSchema.extend({ source }))
      .optional()
      .describe('Their replies count, and Preview blocks them for a role that is denied.'),
    withhold: z
      .enum(['hidden', 'disabled'])
      .optional()
      .describe('How a denied control is withheld. Disabled by default.'),
    insist: z.boolean().optional().describe('Disabling a control that should be hidden is a finding.'),
    expected: z
      .boolean()
      .optional()
      .describe('Always offered on its page to those who may use it, so no admin view is needed to call it withheld.'),
    stateful: z
      .boolean()
      .optional()
      .describe('Comes and goes with the state of the page, so it is never called withheld.'),
  })
  .refine((binding) => binding.control ?? binding.requests, 'needs a control or requests');

export type Binding = z.infer<typeof bindingSchema>;
export type ControlMatch = z.infer<typeof controlMatchSchema>;
export type RequestMatch = z.infer<typeof requestMatchSchema>;

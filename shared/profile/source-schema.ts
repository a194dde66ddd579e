import { z } from 'zod';
import { INVENTED, oneOrMore, text } from './binding-schema';

/** The fields that hold selectors or routes and have one source for all their entries. */
export const SOURCED_FIELDS = [
  'recognise',
  'tenant',
  'base',
  'pages',
  'rows',
  'scope',
  'requestScope',
  'facts',
  'identity',
  'replies',
  'queries',
  'background',
  'narrow',
  'checks',
  'probes',
  'directory',
  'impersonation',
] as const;

const sourceEntry = z.strictObject({
  id: text,
  title: text,
  url: text.optional(),
  kind: z
    .enum(['vendor', 'third-party', 'tested'])
    .describe("The vendor's own word, someone else's, or a run of the product."),
});

/** The profile's fields that say how its selectors and routes are known. */
export const sourceFields = {
  sources: z.array(sourceEntry).optional(),
  source: text.optional().describe('The source of whatever names none.'),
  sourceOf: z
    .partialRecord(z.enum(SOURCED_FIELDS), text)
    .optional()
    .describe(`The source of a whole field, or "${INVENTED}".`),
  standIn: oneOrMore.optional().describe('Title patterns of the stand-in on loopback, where what was invented holds.'),
};

import { z } from 'zod';
import { catalogSchema } from '@/shared/catalog/schema';
import { profileSchema } from '@/shared/profile/schema';
import { planSchema } from '@/shared/report/plan/schema';

export const FORMATS = { catalog: catalogSchema, profile: profileSchema, plan: planSchema };

/** The text of each JSON Schema, by its path from the project's root. */
export function jsonSchemas(): [path: string, text: string][] {
  return Object.entries(FORMATS).map(([name, format]) => {
    // Draft 7 is the newest that editors validate against in full.
    const { $schema, ...rest } = z.toJSONSchema(format, { target: 'draft-7', io: 'input' });
    const schema = { $schema, title: `RoleLens ${name}`, ...rest };
    return [`catalogs/${name}.schema.json`, `${JSON.stringify(schema, undefined, 2)}\n`];
  });
}

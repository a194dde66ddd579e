import { writeFileSync } from 'node:fs';
import { jsonSchemas } from './json-schemas';
import { reference } from './reference';

for (const [path, text] of [...jsonSchemas(), ['docs/reference.md', reference()] as const]) {
  writeFileSync(new URL(`../${path}`, import.meta.url), text);
  console.log(path);
}

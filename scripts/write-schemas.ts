import { writeFileSync } from 'node:fs';
import { jsonSchemas } from './json-schemas';

for (const [path, text] of jsonSchemas()) {
  writeFileSync(new URL(`../${path}`, import.meta.url), text);
  console.log(path);
}

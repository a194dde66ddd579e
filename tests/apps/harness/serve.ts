// Keeps one real app running, to look at it or to share it between test runs: npx tsx tests/apps/harness/serve.ts gitea
import { airflow } from './airflow';
import { folderVariable, passwordOf, startApp, urlVariable, type Recipe } from './app';
import { gitea } from './gitea';
import { nodeRed } from './node-red';
import { superset } from './superset';
import { wordpress } from './wordpress';

const recipes: Recipe<string>[] = [nodeRed, airflow, gitea, wordpress, superset];
const recipe = recipes.find(({ id }) => id === process.argv[2]);
if (!recipe) throw new Error(`Name one of ${recipes.map(({ id }) => id).join(', ')}.`);

const app = await startApp(recipe);
console.log(`${urlVariable(app.id)}=${app.url} ${folderVariable(app.id)}=${app.folder}`);
console.log(`Users: ${Object.keys(app.roles).join(', ')}. Password: ${passwordOf('<user>')}. Ctrl+C stops it.`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void app.stop());

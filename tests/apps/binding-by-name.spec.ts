import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from './fixtures';
import { controlId } from './labels/control-id';
import { score } from './labels/score';
import { AIRFLOW_PAGES, GITEA_PAGES, signInAs, visit } from './walk';

async function measure(lens, page, app, user, stops) {
  await signInAs(lens, app, user);
  await lens.turnOn(app.url, { profileId: null, catalogId: app.id });
  const answers = [];
  for (const stop of stops) {
    const { controls, url } = (await visit(lens, page, app, stop)).page;
    for (const control of controls) {
      answers.push({
        id: controlId(control, url),
        bound: control.bound?.requires.allOf[0],
        suggested: control.suggested,
      });
    }
  }
  const labels = JSON.parse(readFileSync(`tests/apps/labels/${app.id}.json`, 'utf8'));
  const { wrong, missed, unseen, ...counts } = score(labels, answers);
  writeFileSync(test.info().outputPath('errors.json'), JSON.stringify({ wrong, missed }, null, 2));
  console.log(`${app.id}: ${JSON.stringify(counts)}`);
  expect(unseen).toEqual([]);
  expect.soft(counts.boundRightly / counts.bound, wrong.join('\n')).toBeGreaterThanOrEqual(0.95);
  expect.soft(counts.found / counts.needing, missed.join('\n')).toBeGreaterThanOrEqual(0.7);
}

test('Airflow binds by name', ({ lens, page, airflow }) =>
  measure(lens, page, airflow, 'admin', Object.values(AIRFLOW_PAGES)));

test('Gitea binds by name', ({ lens, page, gitea }) => measure(lens, page, gitea, 'boss', GITEA_PAGES));

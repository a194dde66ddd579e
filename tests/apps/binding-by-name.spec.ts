import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from './fixtures';
import { controlId } from './labels/control-id';
import { score } from './labels/score';
import { AIRFLOW_PAGES, GITEA_PAGES, signInAs, visit } from './walk';

async function measure(lens, page, app, user, stops) {
  await signInAs(lens, app, user);
  await lens.turnOn(app.url, { profileId: null, catalogId: app.id });
  const labels = JSON.parse(readFileSync(`tests/apps/labels/${app.id}.json`, 'utf8'));
  const answers = [];
  for (const stop of stops) {
    const { controls, url } = (await visit(lens, page, app, stop)).page;
    for (const control of controls) {
      const id = controlId(control, url);
      const { allOf = [], anyOf = [] } = control.bound?.requires ?? {};
      // A binding to several likely capabilities is right where the labelled one is among them.
      const likely = [...allOf, ...anyOf];
      const best = likely.find((each) => (labels.needs[id] ?? labels.within[id])?.includes(each)) ?? likely[0];
      // An inferred binding gives no finding by itself, so it counts as a suggestion.
      answers.push(
        control.bound?.inferred ? { id, suggested: [best] } : { id, bound: best, suggested: control.suggested },
      );
    }
  }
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

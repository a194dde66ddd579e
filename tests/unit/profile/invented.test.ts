import { describe, expect, it } from 'vitest';
import { builtInCatalogs, builtInProfiles } from '@/catalogs';
import { applyEdit } from '@/shared/binding/edits';
import { reachOf } from '@/shared/library/reach';
import { profileFor } from '@/shared/profile/invented';
import { parseProfile } from '@/shared/profile/parse';
import { SOURCED_FIELDS } from '@/shared/profile/source-schema';
import { ADMIN, button, call, resultsIn, sent, visit } from '../../fixtures/seen';

const written = (id) => builtInProfiles.find((profile) => profile.id === id);
const REAL = { origin: 'https://app.example' };
const STAND_IN = { origin: 'http://127.0.0.1:4000' };

function verdicts(id, site, role, entries, { profile = written(id), facts } = {}) {
  const catalog = builtInCatalogs.find((each) => each.id === id);
  const basis = { catalog, profile: profileFor(profile, site), persona: { assignments: [{ role }], facts } };
  return resultsIn(entries, role, basis)
    .filter(({ verdict }) => verdict !== 'agrees')
    .map(({ name, verdict }) => `${verdict}: ${name}`);
}

it.each(builtInProfiles)('each selector and route of $id says where it is from', (profile) => {
  const { bindings, ignore = [], credentials = [], sourceOf = {}, source } = profile;
  const matches = [...bindings.flatMap(({ control }) => control ?? []), ...ignore];
  const entries = [
    ...matches.filter(({ page, href, selector }) => page ?? href ?? selector),
    ...bindings.flatMap(({ requests = [] }) => requests),
    ...credentials,
    ...SOURCED_FIELDS.filter((field) => (field === 'recognise' ? profile.recognise?.urls : profile[field])).map(
      (field) => ({ field, source: sourceOf[field] }),
    ),
  ];
  expect(entries.filter((entry) => !(entry.source ?? source))).toEqual([]);
});

it('refuses a source that the profile does not list', () => {
  expect(() => parseProfile({ ...written('studio'), sources: [] }, 'studio.json')).toThrow('no source "docs"');
});

describe('on a real site', () => {
  it.each(['studio', 'flero'])('%s sends nothing, since all of its requests are invented', (id) => {
    expect(reachOf(profileFor(written(id), STAND_IN)).sent).not.toEqual([]);
    expect(reachOf(profileFor(written(id), REAL))).toMatchObject({ sent: [], rewritten: [], credentials: [] });
    expect(reachOf(profileFor(written(id), { ...STAND_IN, isStandIn: false })).sent).toEqual([]);
  });

  it('the reply of an invented route is evidence of nothing', () => {
    const entries = [sent('Read-Only', [call('GET /api/audit-log', 200)])];
    expect(verdicts('studio', STAND_IN, 'Read-Only', entries)).toEqual(['backend-open: Audit Log']);
    expect(verdicts('studio', REAL, 'Read-Only', entries)).toEqual([]);
  });

  it('a whole record, as an audit has it, tells by its titles whose site it is', () => {
    const judged = (title) => {
      const pageUrl = `${STAND_IN.origin}/`;
      const entries = [
        visit('Read-Only', '/', [], { url: pageUrl, title }),
        sent('Read-Only', [call('GET /api/audit-log', 200, { pageUrl })]),
      ];
      const basis = { catalog: builtInCatalogs.find(({ id }) => id === 'studio'), profile: written('studio') };
      return resultsIn(entries, 'Read-Only', basis).map(({ verdict }) => verdict);
    };
    expect(judged('Runs · Dooap Studio practice')).toEqual(['backend-open']);
    expect(judged('Runs · Dooap Studio')).toEqual([]);
  });

  it('a control at an invented route needs review, unless the page confirms the route or the user binds it', () => {
    const at = (heading) => [visit('Read-Only', '/actions', [button('Delete')], { heading })];
    expect(verdicts('studio', STAND_IN, 'Read-Only', at('Saved filters'))).toEqual(['exposed-control: Delete']);
    expect(verdicts('studio', REAL, 'Read-Only', at('Saved filters'))).toEqual(['needs-review: Delete']);
    expect(verdicts('studio', REAL, 'Read-Only', at('All actions'))).toEqual(['exposed-control: Delete']);
    const { id, requires } = written('studio').bindings.find((binding) => binding.id === 'delete-action');
    const profile = applyEdit(written('studio'), { kind: 'rebind', id, requires });
    expect(verdicts('studio', REAL, 'Read-Only', at('Saved filters'), { profile })).toEqual([
      'exposed-control: Delete',
    ]);
  });

  it('a documented label still gives its finding', () => {
    const entries = [visit('Viewer', '/anywhere', [button('Invite member')])];
    expect(verdicts('flero', REAL, 'Viewer', entries)).toEqual(['exposed-control: Invite member']);
  });

  it('a playbook that may be restricted is no finding, until the fact is stated', () => {
    const path = '/now/workflow-studio/builder?tableName=sys_pd_process_definition&sysId=1';
    const entries = [
      visit(ADMIN, path, [button('Activate')]),
      visit('pd_author', path, [button('Activate', { state: 'disabled' })]),
    ];
    expect(verdicts('workflow-studio', REAL, 'pd_author', entries)).toEqual(['needs-review: Activate']);
    expect(verdicts('workflow-studio', REAL, 'pd_author', entries, { facts: { lacksRequiredRole: false } })).toEqual([
      'missing-control: Activate',
    ]);
  });

  it('Run is no finding for a viewer, whom the workflow may let run it', () => {
    const entries = [visit('Viewer', '/workflows', [button('Run', { row: 'Digest' })])];
    expect(verdicts('flero', REAL, 'Viewer', entries)).toEqual(['unverified: Run']);
  });
});

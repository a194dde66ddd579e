import { expect, it } from 'vitest';
import { builtInProfiles } from '@/catalogs';
import { reachOf } from '@/shared/library/reach';

const probing = (url) => ({ bindings: [], probes: [{ capability: 'View', request: { url } }] });

it.each([
  ['/api/me', []],
  ['api/me', []],
  ['https://api.example/me', ['https://api.example']],
  ['//api.example/me', ['https://api.example']],
  ['/\\api.example/me', ['https://api.example']],
  ['https://app.example@api.example/', ['https://api.example']],
  ['{api}/me', ['{api}, the site’s API origin']],
  ['{scope}/me', ['{scope}/me']],
])('the address %s is shown as reaching %j', (url, origins) => {
  expect(reachOf(probing(url)).origins).toEqual(origins);
});

it.each(builtInProfiles.map((profile) => [profile.id, profile]))(
  'every request that %s can send is listed',
  (_, profile) => {
    const { checks = [], probes, directory, impersonation, identity } = profile;
    const written = JSON.stringify([checks.filter(({ safe }) => safe), probes, directory, impersonation, identity]);
    const urls = [...written.matchAll(/"(?:url|endpoint)":("(?:[^"\\]|\\.)*")/g)].map(([, url]) => JSON.parse(url));
    const listed = reachOf(profile).sent.map(({ url }) => url);
    expect(listed.filter((url) => url !== '*').sort()).toEqual(urls.sort());
  },
);

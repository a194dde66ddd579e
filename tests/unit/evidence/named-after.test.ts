import { expect, test } from 'vitest';
import { isNamedAfter } from '@/shared/evidence/named-after';
import { at } from '../../fixtures/seen';

test.each([
  ['GetTaxRateList', true],
  ['allTaxRates', true],
  ['taxRates', true],
  ['tax_rates.list', true],
  ['GetDefaultTaxRate', false],
  ['GetZoneList', false],
])('the operation %s is named after /tax-rates or not', (operation, isNamed) => {
  const load = { request: { url: at('/settings/tax-rates') } };
  expect(isNamedAfter(load, { url: at('/graphql'), operation })).toBe(isNamed);
});

test.each([
  ['/savedqueryview/list/', '/api/v1/saved_query/?q=1', true],
  ['/logmodelview/list/', '/api/v1/log/', true],
  ['/Orders', '/api/getOrders', true],
  ['/reviews', '/api/review', true],
  ['/preview', '/api/pre', false],
  ['/checklist', '/api/check', false],
  ['/', '/v1', false],
])('on %s, a request for %s is named after the page or not', (page, path, isNamed) => {
  expect(isNamedAfter({ request: { url: at(page) } }, { url: at(path) })).toBe(isNamed);
});

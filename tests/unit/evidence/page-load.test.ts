import { expect, test } from 'vitest';
import { isNamedAfter } from '@/shared/evidence/page-load';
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

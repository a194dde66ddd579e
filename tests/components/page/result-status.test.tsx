import { render } from '@testing-library/react';
import { expect, test } from 'vitest';
import { ResultStatus } from '@/components/page/result-status';
import { GLYPHS } from '@/shared/page/marks';

test.each([
  [{ catalog: 'deny', withhold: 'hidden' }, `${GLYPHS.hidden} should be hidden`, 'bad'],
  [{ catalog: 'deny' }, `${GLYPHS.disabled} should be disabled`, 'warn'],
  [{ catalog: 'conditional' }, `${GLYPHS.conditional} conditional`, 'open'],
  [{ catalog: 'deny', verdict: 'should-be-hidden' }, `${GLYPHS.finding} Disabled, but not hidden`, 'finding'],
  [{ verdict: 'agrees', backend: 'unknown', evidence: [{ how: 'observed' }] }, '✓ As expected', 'good'],
  [{ verdict: 'agrees', backend: 'unknown', evidence: [{ how: 'tried' }] }, 'Test unclear', 'warn'],
])('%j has the sign and colour of its mark on the page', (result, text, tone) => {
  const { container } = render(<ResultStatus result={{ role: 'Viewer', verdict: 'unverified', ...result }} />);
  expect([container.textContent, container.firstElementChild.className]).toEqual([text, `badge ${tone}`]);
});

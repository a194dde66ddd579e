import { expect, test } from 'vitest';
import { createJudge } from '@/shared/verdict/judge';
import { ADMIN, basisOf, call, sent } from '../../fixtures/seen';

test.each([
  ['nothing', [], 'refused'],
  ['a read of another item', ['GET /api/orders/2'], 'refused'],
  ['a read of it', ['GET /api/orders/1'], 'inconclusive'],
  ['its deletion', ['DELETE /api/orders/1'], 'inconclusive'],
])('a 404 for an item that the admin got, after %s', (_, before, expected) => {
  const judge = createJudge(basisOf('Clerk'));
  judge.add(sent(ADMIN, [call('GET /api/orders/1', 200)]));
  judge.add(sent('Clerk', [...before.map((line) => call(line, 200)), call('GET /api/orders/1', 404)]));
  expect(judge.evidence.all().at(-1).class).toBe(expected);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createTaken, overlap } from '@/entrypoints/agent.content/overlay/badge-spot';

const HEIGHT = 300;
const place = fc.integer({ min: -100, max: HEIGHT + 100 });
const size = fc.integer({ min: 1, max: 150 });
const box = fc
  .tuple(place, place, size, size)
  .map(([left, top, width, height]) => ({ left, top, right: left + width, bottom: top + height }));

test('room is clear exactly where it overlaps no box, in the window or past its edges', () => {
  fc.assert(
    fc.property(fc.array(box), box, (boxes, wanted) => {
      const taken = createTaken(HEIGHT);
      boxes.forEach(taken.add);
      expect(taken.isClear(wanted)).toBe(!boxes.some((other) => overlap(wanted, other)));
    }),
    { seed: 7, numRuns: 1000 },
  );
});

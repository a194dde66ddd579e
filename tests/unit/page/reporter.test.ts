import { expect, test } from 'vitest';
import { createReporter } from '@/entrypoints/agent.content/reporter';

const updateOf = (revision, controls) => ({ revision, controls: Array(controls).fill({}), rows: [] });

function setUp() {
  const posted = [];
  return { posted, reporter: createReporter(({ revision }) => posted.push(revision)) };
}

async function endOfTask() {
  for (let step = 0; step < 20; step++) await undefined;
}

test('a small update leaves in the task that made it, and a large one in a later task', async () => {
  const { posted, reporter } = setUp();
  void reporter.send(updateOf('small', 10));
  await endOfTask();
  const sent = reporter.send(updateOf('large', 10_000));
  await endOfTask();
  expect(posted).toEqual(['small']);
  await sent;
  expect(posted).toEqual(['small', 'large']);
});

test("a click's update leaves at once, behind the large one that it patches", async () => {
  const { posted, reporter } = setUp();
  const sent = reporter.send(updateOf('large', 10_000));
  reporter.sendNow(updateOf('click', 1));
  expect(posted).toEqual(['large', 'click']);
  await sent;
  expect(posted).toEqual(['large', 'click']);
});

import { render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { useState } from 'react';
import { expect, test } from 'vitest';
import { DataTable } from '@/components/devtools/data-table';

const ITEMS = Array.from({ length: 10_000 }, (_, at) => ({ name: `Row ${at + 1}`, kind: at % 2 ? 'even' : 'odd' }));
const COLUMNS = [
  { title: 'Name', width: '1fr', text: ({ name }) => name },
  { title: 'Kind', width: '1fr', text: ({ kind }) => kind },
];
const keyOf = ({ name }) => name;

function Table({ filter = '' }) {
  const [selected, select] = useState<string>();
  return (
    <DataTable
      label="Rows"
      columns={COLUMNS}
      items={ITEMS}
      keyOf={keyOf}
      filter={filter}
      selectedKey={selected}
      onSelect={({ name }) => select(name)}
    />
  );
}

const names = () =>
  screen
    .getAllByRole('row')
    .slice(1)
    .map((row) => row.firstChild.textContent);

test('of 10,000 rows only those in view are drawn', () => {
  render(<Table />);
  expect(screen.getByRole('grid')).toHaveAttribute('aria-rowcount', '10001');
  expect(names().length).toBeLessThan(60);
});

test('a column sorts up, then down, with numbers in their order', async () => {
  render(<Table />);
  await userEvent.dblClick(screen.getByRole('button', { name: 'Name' }));
  expect(screen.getByRole('columnheader', { name: 'Name' })).toHaveAttribute('aria-sort', 'descending');
  expect(names().slice(0, 2)).toEqual(['Row 10000', 'Row 9999']);
});

test('a filter keeps rows that have every word, and none that is excluded', () => {
  render(<Table filter="ROW 9990 -odd" />);
  expect(names()).toEqual(['Row 9990']);
  expect(screen.getByRole('status')).toHaveTextContent('1 of 10000 shown');
});

test('the arrow keys move the selection', async () => {
  render(<Table />);
  await userEvent.tab();
  await userEvent.keyboard('{ArrowDown}{ArrowDown}{ArrowDown}{ArrowUp}');
  const row = screen.getByRole('row', { selected: true });
  expect(row).toHaveTextContent('Row 2');
  expect(screen.getByRole('grid')).toHaveAttribute('aria-activedescendant', row.id);
});

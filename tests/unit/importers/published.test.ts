import { expect, it } from 'vitest';
import { html, imported, markdown } from './imported';

const HEADER = ['Action', 'Admin', 'Guest'];
const [EDIT, VIEW] = [
  ['Edit pages', '✓', '✗'],
  ['View pages', '✓', '✓'],
];
const lettered = (yes, no) => `Action;Admin;Guest\nEdit pages;${yes};${no}\nView pages;${yes};${yes}`;
const spoken = (text) => `<svg aria-hidden="true"></svg><span class="sr-only">${text}</span>`;

it.each([
  ['a fixed header in a table of its own', 'a.html', html([[...HEADER, '']]) + html([EDIT, VIEW])],
  [
    'a header that is printed once for two tables',
    'a.md',
    `${markdown([HEADER, EDIT])}\n## More\n\n${markdown([['', '', ''], VIEW])}`,
  ],
  [
    'template tags around rows',
    'a.md',
    markdown([HEADER, EDIT]).trim() + '{% ifversion a %}\n{% endif %}| View pages | ✓ | ✓ |',
  ],
  [
    'labels wrapped in a ruled table',
    'a.txt',
    '+--+--+--+\n| Action | Admin | Guest |\n+==+==+==+\n| Edit | Yes | No |\n| pages | | |\n+--+--+--+\n| View pages | Yes | Yes |\n+--+--+--+',
  ],
  ['columns set apart by spaces', 'a.txt', '            Admin  Guest\nEdit pages  yes    -\nView pages  yes    yes'],
  [
    'emoji and bullets before labels',
    'a.md',
    markdown([
      ['', '👑 Admin', '👁️ Guest'],
      ['↳ Edit pages', '✅ All pages', '❌'],
      ['- View pages', '✅', '✅'],
    ]),
  ],
  [
    'a dash for the only action of a group',
    'a.md',
    markdown([
      ['Resource', ...HEADER],
      ['Site', ...EDIT],
      ['View pages', '-', '✓', '✓'],
    ]),
  ],
  [
    'marks spelt out for screen readers, and tooltips',
    'a.html',
    html([
      ['', 'Admin', 'Guest<p role="tooltip">From outside</p>'],
      ['Edit pages', spoken('Included in Admin'), spoken('Not included in Guest')],
      VIEW,
    ]),
  ],
  ['S and N', 'a.csv', lettered('S', 'N')],
  ['ones and noughts over a row of totals', 'a.csv', `${lettered(1, 0)}\nTotal;2;1`],
  ['numbers in other spellings', 'a.csv', lettered('1.00E+00', '０')],
  [
    'a code fence, colour codes and padding',
    'a.csv',
    ['```csv', lettered('\x1b[32myes\x1b[0m', 'no\0'), '```'].join('\n'),
  ],
  ['t and f', 'a.csv', lettered('t', 'f')],
])('reads %s', (_, file, content) => {
  expect(imported(content, file)).toMatchObject({ roles: ['Admin', 'Guest'], warnings: [] });
  expect(imported(content, file).rows).toEqual({ 'Edit pages': 'Yn', 'View pages': 'YY' });
});

it.each(['style="color: #d00"', 'style="color: rgb(200, 200, 200)"', 'class="text-warning"'])(
  'leaves a dot with %s unknown',
  (colour) => {
    const dots = ['Edit pages', '<b style="color: #0a0">●</b>', `<span ${colour}>●</span>`];
    expect(imported(html([HEADER, dots, VIEW]), 'a.html').rows['Edit pages']).toBe('Y?');
  },
);

it('does not guess which cell of a short row of spaced columns is empty', () => {
  expect(() => imported('Action  Admin  Guest\nEdit pages         x\nView pages  x  x', 'a.txt')).toThrow(
    'no role table',
  );
});

it('names letters that it does not know, without blaming the encoding', () => {
  expect(() => imported(lettered('P', 'Q'), 'a.csv')).toThrow('“P” could not be read');
});

it('reads roles down the side, with their actions on the things across the top', () => {
  const rows = [
    ['Role', 'Action', 'Pages', 'Files'],
    ['Admin', 'View', '✓', '✓'],
    ['', 'Delete', '✓', '✓'],
    ['Guest', 'View', '✓', '✗'],
    ['', 'Delete', '✗', '✗'],
  ];
  expect(imported(markdown(rows)).rows).toEqual({
    'Pages.View': 'YY',
    'Files.View': 'Yn',
    'Pages.Delete': 'Yn',
    'Files.Delete': 'Yn',
  });
});

it('keeps a column of ones and noughts that holds another number', () => {
  const { rows } = imported('Role,View,Edit\nOwner,1,1\nEditor,1,2\nGuest,1,0', 'a.csv');
  expect(rows).toEqual({ View: 'YYY', Edit: 'Y?n' });
});

it('takes a role of a list of grants in any letter case, beside remarks', () => {
  expect(imported('role,permission,remarks\nAdmin,a:edit,ok\nADMIN,a:view,ok\nGuest,a:view,ok', 'a.csv').rows).toEqual({
    'a:edit': 'Yn',
    'a:view': 'YY',
  });
});

it.each([
  ['checkboxes', (on) => `<input type="checkbox" ${on ? 'checked' : ''}><label class="sr-only">Allow it</label>`],
  ['switches', (on) => `<button role="switch" aria-checked="${on}"><span class="sr-only">Enabled</span></button>`],
  ['lists', (on) => `<select><option>Yes<option ${on ? '' : 'selected'}>No</select>`],
])('reads the %s of an app’s own role page by their state', (_, field) => {
  const label = 'Edit pages<div class="description">Also their titles.</div>';
  expect(imported(html([HEADER, [label, field(true), field(false)]]), 'a.html').rows).toEqual({ 'Edit pages': 'Yn' });
});

it('follows a legend of coloured dots', () => {
  const table = markdown([HEADER, ['Edit', '🟢', '🔵'], ['View', '🟢', '⚪']]);
  expect(imported(`${table}\n🟢 Allowed  🔵 Own only  ⚪ Not allowed`).rows).toEqual({ Edit: 'Yc', View: 'Yn' });
});

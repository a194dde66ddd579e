import { describe, expect, it } from 'vitest';
import { html, imported, importedAny, markdown, workbook } from './imported';

const rowsOf = (content, file?) => imported(content, file).rows;
const HEADER = ['Action', 'Admin', 'Guest'];
const withGuestCell = (cell, yes = '✓') => [HEADER, ['View posts', yes, yes], ['Delete posts', yes, cell]];

describe('a column of a list', () => {
  const list = (head, yes, no) =>
    `Role,Permission,${head}\nAdmin,view,${yes}\nAdmin,edit,${yes}\nGuest,view,${yes}\nGuest,edit,${no}`;

  it.each([
    ['IsDenied', '0', '1'],
    ['is_revoked', '', 'yes'],
    ['Effect', 'Allow', 'Deny'],
    ['Type', 'grant', 'deny'],
    ['Status', 'active', 'revoked'],
    ['Verweigert', 'nein', 'ja'],
  ])('headed %s negates its row', (...column) => {
    expect(rowsOf(list(...column), 'a.csv')).toEqual({ view: 'YY', edit: 'Yn' });
  });

  it('that holds a condition limits its row', () => {
    expect(rowsOf(list('Scope', 'all', 'own'), 'a.csv').edit).toBe('Yc');
  });

  it('that is not understood refuses the file until the user says what it means', () => {
    const text = list('Flag', '0', '1');
    expect(() => imported(text, 'a.csv')).toThrow('the column “Flag” may grant or deny');
    expect(imported(text, 'a.csv', { columns: [['Flag', 'denies']] }).rows).toEqual({ view: 'YY', edit: 'Yn' });
  });

  it('leaves a cell unknown where its value is not understood, and names the row', () => {
    const text = list('Granted', 'yes', 'pending');
    const { rows, warnings } = imported(text, 'a.csv');
    expect([rows.edit, warnings]).toEqual([
      'Y?',
      [expect.stringMatching(/“pending” under “Granted”.*Guest and “edit”/)],
    ]);
    expect(imported(text, 'a.csv', { marks: [['pending', 'deny']] }).rows.edit).toBe('Yn');
  });

  it('that says how far an endpoint is built decides nothing', () => {
    const text = 'Method,Path,Roles,Status\nGET,/menu,"Admin, Guest",beta\nPUT,/menu,Admin,planned';
    expect(rowsOf(text, 'a.csv')).toEqual({ 'GET /menu': 'YY', 'PUT /menu': 'Yn' });
  });
});

describe('a wildcard', () => {
  it.each(['*', 'All'])('%s is every capability or every role in a list', (all) => {
    const { roles, rows } = imported(`Role,Permission\nAdmin,${all}\nEditor,edit\n${all},view\nGuest,view`, 'a.csv');
    expect([roles, rows]).toEqual([['Admin', 'Editor', 'Guest'], { edit: 'YYn', view: 'YYY' }]);
  });

  it('is no row of a table of marks', () => {
    const rows = [HEADER, ['All', '✓', ''], ['View posts', '', '✓'], ['Edit posts', '', '']];
    expect(rowsOf(markdown(rows))).toEqual({ 'View posts': 'YY', 'Edit posts': 'Yn' });
  });

  it('gives its reason with each cell that it grants', () => {
    const [admin] = imported('Role,Permission\nAdmin,posts.*\nGuest,posts.view\nGuest,users.view', 'a.csv').catalog
      .roles;
    expect(admin.grants).toEqual([
      { capabilities: ['posts.view'], effect: 'allow', note: 'The wildcard “posts.*” covers it.' },
    ]);
  });
});

describe('a mark that a reader does not see as a yes', () => {
  it.each([
    '<s>✓</s>',
    '<del>✓</del>',
    '<span style="text-decoration: line-through">✓</span>',
    '<span hidden>✓</span>',
    '<span style="display:none">✓</span>',
    '<span style="visibility: hidden">✓</span>',
    '<i class="bi bi-check d-none"></i>',
    '<span class="gone">✓</span>',
    '<font face="Wingdings 2">O</font>',
  ])('is no grant in HTML: %s', (cell) => {
    const page = `<html><style>.gone { display: none }</style>${html(withGuestCell(cell))}`;
    expect(rowsOf(page, 'a.html')['Delete posts']).toBe('Yn');
  });

  it('is no grant in Markdown or Jira markup', () => {
    expect(rowsOf(markdown(withGuestCell('~~Yes~~', 'Yes')))['Delete posts']).toBe('Yn');
    expect(
      rowsOf('||Action||Admin||Guest||\n|View posts|Yes|Yes|\n|Delete posts|Yes|-Yes-|', 'a.txt')['Delete posts'],
    ).toBe('Yn');
  });

  const styled = (cell, yes) => {
    const fonts = '<fonts><font></font><font><strike/></font><font><name val="Wingdings 2"/></font></fonts>';
    const styles = [0, 0, 1, 2].map((font) => `<xf fontId="${font}"/>`).join('');
    const files = { 'xl/styles.xml': `<styleSheet>${fonts}<cellXfs>${styles}</cellXfs></styleSheet>` };
    return rowsOf(workbook([{ rows: withGuestCell(cell, yes) }], { files }), 'a.xlsx');
  };

  it('is no grant in a workbook, where a symbol font decides what a letter shows', () => {
    const expected = { 'View posts': 'YY', 'Delete posts': 'Yn' };
    expect(styled({ text: '✓', style: 2 }, '✓')).toEqual(expected);
    expect(styled({ text: 'O', style: 3 }, { text: 'P', style: 3 })).toEqual(expected);
  });
});

describe('a legend', () => {
  const table = markdown([HEADER, ['View posts', '', ''], ['Delete posts', '', 'X']]);

  it.each([
    'Legend: X = denied, blank = allowed',
    'X means not allowed; empty means allowed',
    'Legende: X = verboten, leer = erlaubt',
    'X steht für kein Zugriff; leer bedeutet erlaubt',
    'Légende : X = interdit, vide = autorisé',
    'Leyenda: X = denegado, vacío = permitido',
    'Legenda: X significa negado; em branco significa permitido',
    '凡例：X＝不可、空欄＝可',
  ])('makes X a denial: %s', (legend) => {
    expect(rowsOf(`${legend}\n\n${table}`)).toEqual({ 'View posts': 'YY', 'Delete posts': 'Yn' });
  });

  it('that explains only the denials leaves the rest unknown', () => {
    expect(rowsOf(`X = denied\n\n${table}`)).toEqual({ 'View posts': '??', 'Delete posts': '?n' });
  });

  it('is needed for numbered levels', () => {
    const levels = markdown([HEADER, ['Invoices', '2', '1'], ['Users', '2', '0']]);
    expect(() => imported(levels)).toThrow('numbered levels');
    expect(rowsOf(`0 = no access; 1 = read only; 2 = full access\n\n${levels}`)).toEqual({
      Invoices: 'Yc',
      Users: 'Yn',
    });
  });
});

it('points out the hidden rows and columns of a workbook', () => {
  const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = withGuestCell('✗').map((row, at) => `<row hidden="${Number(at === 2)}">${row.map(cell).join('')}</row>`);
  const xml = `<worksheet><cols><col min="3" max="3" hidden="1"/></cols><sheetData>${rows.join('')}</sheetData></worksheet>`;
  expect(imported(workbook([{ xml }]), 'a.xlsx').warnings).toEqual([
    expect.stringMatching(/hides these rows.*3 \(“Delete posts”\)/),
    expect.stringMatching(/hides these columns.*C \(“Guest”\)/),
  ]);
});

it.each([
  ['View posts', 'Edit posts', 'Delete posts'],
  ['posts.view', 'posts.edit', 'posts.delete'],
])('a row of permissions for each role reads the same with the roles last: %s', (view, edit, remove) => {
  const text = `Permissions,Role\n"${view}, ${edit}, ${remove}",Admin\n"${view}, ${edit}",Editor\n${view},Guest`;
  expect(rowsOf(text, 'a.csv')).toEqual({ [view]: 'YYY', [edit]: 'YYn', [remove]: 'Ynn' });
});

describe('a slip in a file', () => {
  it.each(['Admin.', 'Ａｄｍｉｎ'])(
    'that makes a second role, %s, is pointed out and denies neither anything',
    (slip) => {
      const { warnings, rows } = imported(`Role,Permission\n${slip},view\nAdmin,edit\nGuest,view\nguest,list`, 'a.csv');
      expect(warnings).toEqual([expect.stringContaining(`“${slip}” and “Admin” are read as two roles`)]);
      expect(rows).toEqual({ view: 'Y?Y', edit: '?Yn', list: '??Y' });
    },
  );

  it('such as a comment or a last comma does not stop JSON, and any other is named by its line', () => {
    const text = '// Exported\n{"pilot": ["http://a/read", "update",],\n /* new */ "guest": ["http://a/read"],}';
    expect(rowsOf(text, 'a.json')).toEqual({ 'http://a/read': 'YY', update: 'Yn' });
    expect(() => imported('{\n"pilot": ["read"]\n"guest": []}', 'a.json')).toThrow(/not valid JSON.*on line 3/);
  });

  it('that turns a Casbin policy’s columns round is refused', () =>
    expect(() => imported('allow, get, apps, reader,p\nreader, admin,g', 'a.csv')).toThrow('that column comes first'));

  it('in one method does not join the other rows of a path', () => {
    const text = 'Method,Path,Roles\nGET.,/menu,"Admin, Guest"\nDELETE,/menu,Admin';
    expect(rowsOf(text, 'a.csv')['DELETE /menu']).toBe('Yn');
  });

  it('that would move a mark of a list table to another role refuses it', () => {
    const text = '.. list-table::\n\n  * - Action\n    - Admin\n    - Guest\n  * - Edit posts\n    - Yes';
    expect(() => imported(text, 'a.rst')).toThrow('the row “Edit posts” of a list table has 2 cells');
  });

  it('in the kind of a Kubernetes role refuses it', () => {
    const text = 'apiVersion: rbac.authorization.k8s.io/v1\nkind: Clusterrole\nrules: []';
    expect(() => imported(text, 'a.yaml')).toThrow('the kind “Clusterrole”');
  });
});

it('reads a list with wildcards whose roles come last', () => {
  expect(rowsOf('Permission,Role\n*,Admin\nposts.view,Guest\nposts.edit,Editor', 'a.csv')).toEqual({
    'posts.view': 'YYn',
    'posts.edit': 'YnY',
  });
});

it('keeps the empty lines of a file whose lines end in a carriage return', async () => {
  const text = '= Roles\r\r[options="header"]\r|===\r|Action |Admin |Guest\r\r|Edit posts |Yes |No\r|===\r';
  expect((await importedAny(text, 'a.adoc')).rows).toEqual({ 'Edit posts': 'Yn' });
});

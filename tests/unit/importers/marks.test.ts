import { describe, expect, it } from 'vitest';
import { html, imported, markdown } from './imported';

const table = (yes, no) => [
  ['Action', 'Admin', 'Editor', 'Guest'],
  ['View pages', yes, yes, yes],
  ['Edit pages', yes, yes, no],
  ['Delete pages', yes, no, no],
];
const PLAIN = { 'View pages': 'YYY', 'Edit pages': 'YYn', 'Delete pages': 'Ynn' };

/** Reads one more cell in a table of ticks and crosses. */
const withCell = (cell, after = '') =>
  imported(markdown([...table('✅', '❌'), ['Share pages', '✅', cell, '❌']]) + after);

describe('a table’s yes and no', () => {
  it.each([
    ['✓', ''],
    ['✔️', '✖️'],
    ['✅', '❌'],
    ['☑', '☐'],
    ['√', '×'],
    ['x', ''],
    ['X', '-'],
    ['×', ''],
    ['✓', 'x'],
    ['Yes', 'X'],
    ['Yes', 'No'],
    ['**YES**', '_no_'],
    ['Y', 'N'],
    ['1', '0'],
    ['1.0', '0.0'],
    ['TRUE', 'FALSE'],
    ['Allowed', 'Not allowed'],
    ['Can', 'Cannot'],
    ['Full access', 'No access'],
    ['✓', 'N/A'],
    ['✓', '—'],
    ['✓', '&nbsp;'],
    ['&#10003;', '&cross;'],
    ['+', '-'],
    ['●', '○'],
    ['•', ''],
    ['*', ''],
    ['\\*', ''],
    ['○', '×'],
    ['○', '-'],
    ['O', 'X'],
    ['X', 'O'],
    ['🟢', '🔴'],
    ['👍', '🚫'],
    ['✅ Yes', '❌ No'],
    ['[x]', '[ ]'],
    ['Ja', 'Nein'],
    ['Oui', 'Non'],
    ['Sí', 'No'],
    ['Да', 'Нет'],
    ['是', '否'],
    ['可', '不可'],
    ['ü', 'û'],
    ['`true`', '`false`'],
    [':white_check_mark:', ':x:'],
    [':heavy_check_mark:', 'O'],
    [':heavy_check_mark:', ':heavy_multiplication_x:'],
    [':material-check:{ .green }', ':material-close:'],
    [':fontawesome-solid-check:', ':octicons-x-16:'],
    ['**{check-circle}** Yes', '**{dotted-circle}** No'],
    ['{% icon "check" aria-label="Yes" %}', '{% icon "x" aria-label="No" %}'],
    ['{{< yes >}}', '{{< no >}}'],
    ['{{< icon name="check-circle" >}}', '{{< icon name="dash-circle" >}}'],
    ['{{ tick }}', ''],
    [':::image type="icon" source="../media/yes-icon.svg":::', ':::image type="icon" source="../media/no-icon.svg":::'],
    ['![Yes](a.png)', '![No](b.png)'],
    ['![](img/green-tick.svg)', '![](img/red_cross.svg)'],
    ['![][check]', ''],
    ['<Check />', '<X />'],
    ['<CheckIcon className="h-4 w-4" />', '<XMarkIcon />'],
    ['<Icon icon="check" color="green" />', '<Icon icon="xmark" />'],
    ['<span style="color:green">✔</span>', '<span style="color:red">✘</span>'],
    ['<ul><li>[x] </li></ul>', '<ul><li>[ ] </li></ul>'],
    ['$\\checkmark$', ''],
  ])('are read from %s and %s in Markdown', (yes, no) => {
    expect(imported(markdown(table(yes, no)))).toMatchObject({ rows: PLAIN, warnings: [] });
  });

  it.each([
    ['<i class="fa fa-check fa-2x"></i>', '<i class="fa fa-times"></i>'],
    ['<span class="glyphicon glyphicon-ok"></span>', '<span class="glyphicon glyphicon-remove"></span>'],
    [
      '<div class="flex space-x-2"><svg class="lucide lucide-check"></svg></div>',
      '<svg class="lucide lucide-x"></svg>',
    ],
    ['<svg><title>Included</title><path d="M1"/></svg>', '<svg aria-label="Not included"><path d="M2"/></svg>'],
    ['<svg><use xlink:href="#icon-tick"/></svg>', ''],
    ['<svg><path d="M1"/></svg><span class="sr-only">Yes</span>', '<svg><path d="M2"/></svg><span>No</span>'],
    ['<span class="material-icons">done</span>', '<span class="material-icons">close</span>'],
    ['<span class="material-icons">check_box</span>', '<span class="material-icons">check_box_outline_blank</span>'],
    ['<img src="/i/1.png" alt="check mark">', '<img src="/i/2.png" alt="x">'],
    ['<img class="emoticon" alt="(tick)">', '<img class="emoticon" alt="(error)" src="error.svg">'],
    ['<input type="checkbox" checked disabled>', '<label class="check"><input type="checkbox" disabled></label>'],
    ['<button role="switch" aria-checked="true"></button>', '<button role="switch" aria-checked="false"></button>'],
    ['<p>Yes</p>', '<p><br></p>'],
  ])('are read from %s and %s in HTML', (yes, no) => {
    expect(imported(html(table(yes, no)), 'roles.html')).toMatchObject({ rows: PLAIN, warnings: [] });
  });

  it('are read from the classes of empty cells', () => {
    const page = html(table('@yes', '@no')).replace(/<td>@(\w+)/g, '<td class="cell $1">');
    expect(imported(page, 'roles.html').rows).toEqual(PLAIN);
  });

  it('are read from a legend where the marks have no meaning of their own', () => {
    expect(imported(`Legend: A = allowed, Z = not allowed\n\n${markdown(table('A', 'Z'))}`).rows).toEqual(PLAIN);
    const legend = markdown([
      ['Symbol', 'Meaning'],
      ['♣', 'Has permission'],
      ['♠', 'No access'],
    ]);
    expect(imported(`${legend}\n## Matrix\n${markdown(table('♣', '♠'))}`).rows).toEqual(PLAIN);
  });
});

describe('a qualified cell', () => {
  it.each([
    ['✅ (own only)', 'c'],
    ['✅*', 'c'],
    ['✅ \\*\\*', 'c'],
    ['✅²', 'c'],
    ['✅ (3)', 'c'],
    ['✅ [^a]', 'c'],
    ['✅<sup>1, 2</sup>', 'c'],
    ['✅ [1](#note-1)', 'c'],
    ['Yes, if invited', 'c'],
    ['Yes when the page is public', 'c'],
    ['Own only', 'c'],
    ['Assigned projects', 'c'],
    ['Read-only', 'c'],
    ['Limited', 'c'],
    ['⚠️', 'c'],
    ['△', 'c'],
    ['(✓)', 'c'],
    ['†', 'c'],
    ['仅自己', 'c'],
    ['❌ (unless the owner agrees)', 'c'],
    ['No, except drafts', 'c'],
    ['✅ / ❌', 'c'],
    ['❌¹', 'n'],
    ['❌ 403', 'n'],
    ['No (ask an admin)', 'n'],
    ['✅ (all)', 'Y'],
    ['TBD', '?'],
    ['?', '?'],
    ['5', '?'],
    ['', '?'],
    ['No idea', '?'],
    ['![](a91f.png)', '?'],
    [':thinking:', '?'],
  ])('%s is %s', (cell, letter) => {
    expect(withCell(cell).rows['Share pages']).toBe(`Y${letter}n`);
  });

  it.each([
    ['✅[^p]', '[^p]: Only **public** pages'],
    ['✅¹', '1. Only public pages'],
    ['✅¹', '¹ Only public pages'],
    ['✅*', '\\* Only public pages'],
    ['✅*', '* Only public pages'],
    ['✅<sup>1</sup>', '<sup>1</sup> Only [public](a.md) pages'],
    ['✅ (1)', '(1) Only public pages'],
    ['△', '- △: Only public pages'],
  ])('%s takes its condition from “%s”', (cell, note) => {
    expect(withCell(cell, `\n${note}\n`).conditions).toEqual(['the condition “Only public pages” is met']);
  });

  it('takes a footnote from under its own table, where numbering starts again', () => {
    const part = (name, note) =>
      `## ${name}\n${markdown([table()[0], [`Edit ${name}`, '✓', '✓¹', '✗']])}\n1. ${note}\n`;
    expect(imported(part('pages', 'Drafts') + part('files', 'Small ones')).conditions.join()).toMatch(/Drafts.*Small/);
  });

  it('uses the fact "own" for ownership', () => {
    expect(withCell('✅ (own)').catalog.facts[0].id).toBe('own');
  });
});

describe('a cell that cannot be read', () => {
  it('is pointed out by its mark, row and column', () => {
    expect(withCell('TBD').warnings).toEqual([
      'Table 1: “TBD” could not be read, so one cell is unknown, in row “Share pages”, column “Editor”.',
    ]);
  });

  it.each(['?', 'โ', '\uFFFD', '??'])('refuses a table whose every mark became %s', (sign) => {
    expect(() => imported(markdown(table(sign, sign)))).toThrow(/roles\.md: its marks cannot be told apart/);
  });

  it('does not take a picture without a name for an empty cell', () => {
    const page = html(table('<svg><path d="M1"/></svg>', '<svg><path d="M2"/></svg>'));
    expect(() => imported(page, 'roles.html')).toThrow(/“picture-\d+” could not be read, so 6 cells.*so 3 cells/);
  });

  it('does not guess whether lone crosses among blanks mean yes or no', () => {
    expect(() => imported(markdown(table('', '❌')))).toThrow(/could be yes or no/);
  });

  it('does not guess between O and X when no role shows which is yes', () => {
    const rows = table('O', 'X').with(0, ['Action', 'Editor', 'Author', 'Guest']);
    expect(() => imported(markdown(rows))).toThrow(/“O” could not be read/);
  });
});

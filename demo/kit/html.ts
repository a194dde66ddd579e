import { renamed, type Skin } from './skin';

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function htmlPage(title: string, theme: string, body: string, head = '', skin: Skin = 'first'): string {
  const [style, themeClass] = skin === 'first' ? ['site', theme] : ['second-skin', renamed(theme)];
  return `<!doctype html>
<html lang="en" class="${themeClass}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/${style}.css">
${head}
<body>${body}</body>
</html>`;
}

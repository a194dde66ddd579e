import type { DefaultTreeAdapterTypes } from 'parse5';

export type HtmlNode = DefaultTreeAdapterTypes.Node;
export type HtmlElement = DefaultTreeAdapterTypes.Element;

export const isElement = (node: HtmlNode): node is HtmlElement => 'tagName' in node;

export const childrenOf = (node: HtmlNode): HtmlNode[] => ('childNodes' in node ? node.childNodes : []);

export const attribute = (element: HtmlElement, name: string): string | undefined =>
  element.attrs.find((candidate) => candidate.name === name)?.value;

export const isUnseen = (element: HtmlElement): boolean => /^(script|style|noscript|template)$/.test(element.tagName);

export const isBlockElement = (element: HtmlElement): boolean =>
  /^(p|div|br|li|ul|ol|dd|dt|h[1-6]|tr|td|th|section|article|summary|figcaption|pre|blockquote|hr|button|header)$/.test(
    element.tagName,
  );

export function textOf(node: HtmlNode): string {
  if ('value' in node) return node.value;
  return isElement(node) && isUnseen(node) ? '' : childrenOf(node).map(textOf).join('');
}

/** The start of each element's text, found in one walk. Asking at every level would read a deep cell again and again. */
export function textStartsIn(root: HtmlElement, length: number): Map<HtmlNode, string> {
  const starts = new Map<HtmlNode, string>();
  const startOf = (node: HtmlNode): string => {
    if ('value' in node) return node.value.replace(/\s+/g, ' ').slice(0, length);
    let text = '';
    for (const child of isElement(node) && isUnseen(node) ? [] : childrenOf(node)) {
      const more = startOf(child);
      if (text.length < length && (more !== ' ' || !text.endsWith(' '))) text += more;
    }
    starts.set(node, text);
    return text;
  };
  startOf(root);
  return starts;
}

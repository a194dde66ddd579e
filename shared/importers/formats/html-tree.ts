import { defaultTreeAdapter, parse, type DefaultTreeAdapterTypes } from 'parse5';
import { checkLimit } from '../limits';

export type HtmlNode = DefaultTreeAdapterTypes.Node;
export type HtmlElement = DefaultTreeAdapterTypes.Element;

/** The parser's work for each tag grows with the depth, so it is stopped as soon as that is too great. */
export function parseHtml(html: string): HtmlNode {
  let depth = 0;
  return parse(html, {
    treeAdapter: { ...defaultTreeAdapter, onItemPush: () => checkLimit('depth', ++depth), onItemPop: () => depth-- },
  });
}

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

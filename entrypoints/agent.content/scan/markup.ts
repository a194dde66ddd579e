/**
 * What is asked of a control again and again, read once. Every call into the DOM is dear, and most of the attributes
 * that a scan looks for are absent, which one list of names tells. It holds only until the page next runs.
 */
export interface Markup {
  element: Element;
  tag: string;
  parent: Element | null;
  attributes: string[];
}

export const markupOf = (element: Element): Markup => ({
  element,
  tag: element.localName,
  parent: element.parentElement,
  attributes: element.getAttributeNames(),
});

export const has = ({ attributes }: Markup, name: string): boolean => attributes.includes(name);

export const attribute = ({ element, attributes }: Markup, name: string): string | null =>
  attributes.includes(name) ? element.getAttribute(name) : null;

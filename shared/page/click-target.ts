/**
 * What a person clicks to use an element. A styled switch keeps its field as a dot for screen readers, or beneath its
 * label, which takes the click. Playwright runs this function in the page, so it uses nothing from outside.
 */
export function clickTarget(element: Element): Element {
  const label = (element as Partial<HTMLInputElement>).labels?.[0];
  if (!label) return element;
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  const { left, top, width, height } = element.getBoundingClientRect();
  const onTop = (element.getRootNode() as Document).elementFromPoint(left + width / 2, top + height / 2);
  return width * height <= 4 || (onTop !== element && label.contains(onTop)) ? label : element;
}

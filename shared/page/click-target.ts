/**
 * What a person clicks to use an element. A styled switch keeps its field as a dot for screen readers, and takes the click
 * on its label. Playwright runs this function in the page, so it uses nothing from outside.
 */
export function clickTarget(element: Element): Element {
  const { width, height } = element.getBoundingClientRect();
  return (width * height <= 4 && (element as Partial<HTMLInputElement>).labels?.[0]) || element;
}

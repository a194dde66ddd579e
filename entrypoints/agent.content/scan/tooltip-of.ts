import { TOOLTIP_ATTRIBUTES } from '@/shared/page/tooltips';
import { isWritten } from '../binding/features-of';
import { tidy } from './dom';

const byId = (element: Element, id: string): Element | null =>
  (element.getRootNode() as Partial<Document>).getElementById?.(id) ?? null;

/** Some kits put the id of the tooltip's element where others put its text. */
function textIn(element: Element, attribute: string): string {
  const value = tidy(element.getAttribute(attribute));
  if (!/^[\w:.-]{3,}$/.test(value)) return value;
  const named = byId(element, value);
  return named ? tidy(named.textContent) : isWritten(value) || /^[A-Z]{3,6}$/.test(value) ? value : '';
}

function ownTooltip(element: Element): string {
  for (const attribute of TOOLTIP_ATTRIBUTES) {
    const text = element.hasAttribute(attribute) && textIn(element, attribute);
    if (text) return text;
  }
  return '';
}

/** A control's tooltip, as far as the page holds it before anything is hovered. */
export function tooltipOf(element: Element): string {
  const { parentElement: wrapper } = element;
  // A disabled button hears no pointer, so kits put its tooltip on a wrapper.
  const isWrapped = wrapper?.localName === 'span' && wrapper.childNodes.length === 1;
  return ownTooltip(element) || tidy(element.getAttribute('placeholder')) || (isWrapped ? ownTooltip(wrapper) : '');
}

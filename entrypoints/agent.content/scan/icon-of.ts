import { iconLabel } from '@/shared/language/verbs';
import { wordsOf } from '@/shared/language/words';
import { KIT_ICON_ATTRIBUTES } from '@/shared/page/icons';
import { isWritten } from '../binding/features-of';
import { classOf, tidy } from './dom';

const ICON_CLASS =
  /(?:^|\s)(?:fa|bi|mdi|ti|pi|ri|icon|octicon|glyphicon|lucide|anticon|codicon|feather|dashicons)-([a-z][\w-]*)/g;
const ICON_STYLE = /^(solid|regular|light|fw|lg|sm|xs|md|only|button|btn|spin|left|right|wrapper|container|before)$/;
/** SVGO, which most build tools run on icons, puts the file's name before each class. */
const FROM_FILE = /^(?:icon-)?([a-z][a-z-]+)_svg__/;

/** The file name of an image, without the hash that a bundler adds. */
function imageName(image: Element): string | undefined {
  const [, name = ''] =
    /(?:^|\/)(?:ic(?:on)?[-_])?([a-z][a-z_-]*?)(?:[-._][\w-]*\d[\w-]*)?\.(?:svg|png|gif)(?:\?|$)/i.exec(
      image.getAttribute('src') ?? '',
    ) ?? [];
  // The picture in a row is more often an avatar or a thumbnail, which differs from row to row.
  return isWritten(name) && iconLabel(wordsOf(name)) ? name : undefined;
}

/** A direction may follow the name, as in `caret down`. */
const kitIconName = (icon: Element): string | undefined =>
  KIT_ICON_ATTRIBUTES.map((attribute) => icon.getAttribute(attribute)?.split(' ')[0]).find(Boolean);

function nameIn(element: Element): string | undefined {
  const { localName: tag } = element;
  const isIcon = /icon|symbol/.test(tag + classOf(element));
  const label = isIcon && element.getAttribute('role') === 'img' ? element.getAttribute('aria-label') : '';
  const sprite = tag === 'use' ? (element.getAttribute('href') ?? element.getAttribute('xlink:href')) : '';
  return (
    element.getAttribute('data-icon') ??
    element.getAttribute('icon') ??
    (tag.endsWith('-icon') ? kitIconName(element) : undefined) ??
    /^(\w+)Icon$/.exec(element.getAttribute('data-testid') ?? '')?.[1] ??
    /#(?:icon-)?(.+)/.exec(sprite ?? '')?.[1] ??
    (isIcon ? /^[a-z_]+$/.exec(tidy(element.textContent))?.[0] : undefined) ??
    [...classOf(element).matchAll(ICON_CLASS)].map(([, name]) => name).find((name) => !ICON_STYLE.test(name ?? '')) ??
    FROM_FILE.exec(classOf(element))?.[1] ??
    /^[a-z][a-z_-]+$/.exec(label ?? '')?.[0] ??
    (tag === 'img' ? imageName(element) : undefined)
  );
}

function iconsOf(control: Element): string[] {
  return [control, ...[...control.querySelectorAll('*')].slice(0, 8)].flatMap(
    (element) =>
      nameIn(element)
        ?.replace(/([a-z])([A-Z])/g, '$1-$2')
        .toLowerCase() ?? [],
  );
}

/**
 * What a control's icon is called. Beside a name it counts only where it says what the control does, as the plus of
 * "+ Dataset" does, or where the kit has put it into the name.
 */
export function iconOf(control: Element, name: string): string | undefined {
  if (!name) return iconsOf(control)[0];
  const icons = control.firstElementChild ? iconsOf(control) : [];
  return icons.find((icon) => name.split(' ').includes(icon)) ?? icons.find((icon) => iconLabel(wordsOf(icon)));
}

/** The `second` skin has the same labels, routes and rules as the `first`, in other elements and with other class names. */
export type Skin = 'first' | 'second';

/** A class name of the second skin, which says as little as those that bundlers make. The root keeps its name. */
export function renamed(name: string): string {
  const hash = [...name].reduce((sum, letter) => (sum * 33 + letter.charCodeAt(0)) % 36 ** 6, 5381);
  return name === 'app' ? name : `css-${hash.toString(36)}`;
}

/** The first skin's rules, for the second's class names, with buttons that are no `button` elements. */
export const secondSkinOf = (css: string): string =>
  css
    .replace(/\.([a-z][\w-]*)/g, (_, name: string) => `.${renamed(name)}`)
    .replace(/\bbutton\b(?![\]'"])/g, ':is(button, [role=button])');

/** Where the custom elements of icon kits have the icon's name, as in `<sl-icon name="trash">`. */
export const KIT_ICON_ATTRIBUTES = ['name', 'shape', 'svgicon', 'fonticon'];

export const ICON_ATTRIBUTES = ['data-icon', 'icon', ...KIT_ICON_ATTRIBUTES];

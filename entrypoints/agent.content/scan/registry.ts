import { bindsByName } from '@/shared/binding/binder';
import { growLexicon } from '@/shared/binding/lexicon';
import type { AgentConfig } from '@/shared/messages/tab';
import type { LiveControl, Row } from '../agent-types';
import { closestWhere, isValidSelector, OVERLAY_TAG, select, shadowOf, type Root } from './dom';
import { attribute, markupOf, type Markup } from './markup';
import { bindsAlike, createSetting, pageTraits, type PageSetting } from './page-setting';
import { createReader, type Reader, type ReaderHooks } from './reader';
import { CANDIDATES, roleOf } from './role-of';
import { isRowRole, ROW_TAGS } from './rows';
import { createStateFinder, type StateFinder } from './state-finder';
import { isRowShown } from './state-of';

export interface RegistryHooks extends ReaderHooks {
  onRoot: (root: Root) => void;
  /** A control appeared, changed or went. `after` is new whenever the element is read again, changed or not. */
  onControl: (after: LiveControl | undefined, before: LiveControl | undefined, differs: boolean) => void;
  onRow: (element: Element, row: Row | undefined) => void;
  onHidden: (element: Element, isHidden: boolean) => void;
}

/** The page's controls and rows, by element. */
export interface Registry {
  controls: Map<Element, LiveControl>;
  rows: Map<Element, Row>;
  roots: Set<Root>;
  find: StateFinder['find'];
  setting: () => PageSetting | undefined;
  /** Goes up whenever a control or row changes. */
  changes: () => number;
  /** Reads the given subtrees again, or the whole page. It pauses often, so that the caller can yield. */
  scan: (config: AgentConfig, subtrees: readonly Element[] | undefined, removed: readonly Element[]) => Generator<void>;
  controlAround: (element: Element) => LiveControl | undefined;
  /** Makes a control of an element that proved to be one by being clicked. */
  adopt: (element: Element) => LiveControl | undefined;
  describe: (element: Element) => LiveControl | undefined;
  clear: () => void;
}

/** Elements that cannot host a shadow root, or are too common as plain text to ask. */
const NO_HOSTS =
  'td,span:not(:empty),button,a,tr,svg,path,i,b,li,th,p:not(:empty),h2:not(:empty),h3:not(:empty),input,option,label,img,g,script';

const LARGE_SUBTREE = 200;

const differs = (one: LiveControl, other: LiveControl): boolean =>
  one.kind !== other.kind ||
  one.state !== other.state ||
  one.row?.label !== other.row?.label ||
  one.traits.href !== other.traits.href ||
  one.traits.selectors?.join() !== other.traits.selectors?.join();

export function createRegistry(hooks: RegistryHooks): Registry {
  const controls = new Map<Element, LiveControl>();
  const rows = new Map<Element, Row>();
  const hidden = new Set<Element>();
  const roots = new Set<Root>();
  const adopted = new Set<Element>();
  const finder = createStateFinder(roots);
  let setting: PageSetting | undefined;
  let settingFor: AgentConfig | undefined;
  let selected = '';
  let changes = 0;

  function put(element: Element, control: LiveControl | undefined, isHidden = false): void {
    if (isHidden !== (hidden.size > 0 && hidden.has(element))) {
      hidden[isHidden ? 'add' : 'delete'](element);
      hooks.onHidden(element, isHidden);
    }
    const before = controls.get(element);
    if (!before && !control) return;
    if (control) controls.set(element, control);
    else controls.delete(element);
    const changed = !before || !control || differs(before, control);
    if (changed) changes++;
    hooks.onControl(control, before, changed);
  }

  function putRow(row: Row): void {
    const before = rows.get(row.element);
    if (!isRowShown(row.element)) return dropRow(row.element);
    if (before?.label !== row.label) changes++;
    rows.set(row.element, row);
    hooks.onRow(row.element, row);
  }

  function dropRow(element: Element): void {
    if (!rows.delete(element)) return;
    changes++;
    hooks.onRow(element, undefined);
  }

  const isChosen = (element: Element): boolean =>
    adopted.has(element) || (selected !== '' && element.matches(selected));
  const roleHere = (markup: Markup): string | undefined =>
    roleOf(markup) ?? (isChosen(markup.element) ? 'generic' : undefined);

  function visit(markup: Markup, reader: Reader): LiveControl | undefined {
    const { element } = markup;
    const role = roleHere(markup);
    const control = role ? reader.readShown(markup, role, controls.get(element)) : undefined;
    put(element, control, !control && role !== undefined && element.isConnected);
    return control;
  }

  function* walk(start: Element | Root, reader: Reader, visited?: Set<Element>): Generator<void> {
    let count = 0;
    finder.changed(start);
    const rowsByRole: Element[] = [];
    for (const element of select(start, selected ? `${CANDIDATES},${selected}` : CANDIDATES)) {
      const markup = markupOf(element);
      visit(markup, reader);
      visited?.delete(element);
      if (isRowRole(attribute(markup, 'role'))) rowsByRole.push(element);
      if (++count % 16 === 0) yield;
    }
    const rowSelectors = setting?.rowSelector ? [...ROW_TAGS, setting.rowSelector] : ROW_TAGS;
    // The browser has a fast path for a lone selector, so in a large subtree several searches take less than one.
    const searches = count > LARGE_SUBTREE ? rowSelectors : [rowSelectors.join()];
    for (const element of rowsByRole.concat(...searches.map((selector) => select(start, selector)))) {
      if (reader.rowAt(element)?.element !== element) dropRow(element);
      if (++count % 200 === 0) yield;
    }
    for (const element of select(start, `:not(${NO_HOSTS},${OVERLAY_TAG})`)) {
      const root = shadowOf(element);
      if (root) yield* walk(addRoot(root), reader, visited);
      if (++count % 200 === 0) yield;
    }
  }

  function addRoot(root: Root): Root {
    if (!roots.has(root)) hooks.onRoot(root);
    roots.add(root);
    return root;
  }

  function dropDetached(removed: readonly Element[]): void {
    for (const root of roots) if (!root.isConnected) roots.delete(root);
    const gone = removed.filter((element) => !element.isConnected);
    // Without shadow roots, what went is all inside the removed elements, so the rest need not be asked.
    const hasShadow = roots.size > 1 || gone.some((element) => element.shadowRoot) || gone.length > 100;
    const suspects = hasShadow
      ? [...controls.keys(), ...hidden, ...rows.keys()]
      : gone.flatMap((element) => select(element, '*'));
    for (const element of suspects) {
      if (element.isConnected) continue;
      put(element, undefined);
      dropRow(element);
    }
  }

  /** True when the address, the heading or the documents have changed, on which every binding may turn. */
  function renewSetting(config: AgentConfig): boolean {
    const traits = pageTraits(config, roots);
    const isSame = setting?.url === traits.url && setting.heading === traits.heading && setting.area === traits.area;
    if (setting && isSame && bindsAlike(settingFor, config)) {
      setting.title = traits.title;
      return false;
    }
    settingFor = config;
    setting = createSetting(config, traits);
    selected = setting.identifier.selectors.filter(isValidSelector).join();
    changes++;
    return true;
  }

  const newReader = (): Reader | undefined => setting && createReader(setting, hooks, putRow);

  return {
    controls,
    rows,
    roots,
    find: finder.find,
    setting: () => setting,
    changes: () => changes,
    *scan(config, subtrees, removed) {
      addRoot(document);
      if (config.catalog && bindsByName(config.profile)) yield* growLexicon(config.catalog);
      const whole = renewSetting(config) || !subtrees;
      const reader = newReader() as Reader;
      if (!whole) {
        if (removed.length) dropDetached(removed);
        for (const subtree of subtrees) if (subtree.isConnected) yield* walk(subtree, reader);
        for (const element of adopted) visit(markupOf(element), reader);
        return;
      }
      const unvisited = new Set([...controls.keys(), ...hidden, ...adopted]);
      const earlierRows = [...rows.values()];
      const rootCount = roots.size;
      yield* walk(document, reader, unvisited);
      for (const element of unvisited) visit(markupOf(element), reader);
      for (const row of earlierRows)
        if (rows.get(row.element) === row && !isRowShown(row.element)) dropRow(row.element);
      for (const set of [roots, adopted])
        for (const node of set) if (!node.isConnected) (set as Set<Node>).delete(node);
      // The page's heading may be inside a shadow root that only this walk found.
      if (roots.size > rootCount && renewSetting(config)) yield* walk(document, newReader() as Reader);
    },
    controlAround(start) {
      const reader = newReader();
      if (!reader) return undefined;
      const labelled = (at: Element): Element =>
        at instanceof HTMLLabelElement && !roleHere(markupOf(at)) ? (at.control ?? at) : at;
      let innermost: LiveControl | undefined;
      // A binding may select a wrapper around the element that is clicked, so the nearest bound control comes first.
      closestWhere(start, (at) => {
        const markup = markupOf(labelled(at));
        const control = roleHere(markup) ? visit(markup, reader) : undefined;
        if (control && (!innermost || (control.bound?.id && control.traits.role === 'generic'))) innermost = control;
        return Boolean(innermost?.bound);
      });
      return innermost;
    },
    adopt(element) {
      const reader = newReader();
      adopted.add(element);
      return reader && visit(markupOf(element), reader);
    },
    describe(element) {
      const markup = markupOf(element);
      return newReader()?.read(markup, roleOf(markup) ?? 'generic', controls.get(element));
    },
    clear() {
      for (const element of [...controls.keys(), ...hidden]) put(element, undefined);
      for (const collection of [rows, roots, adopted]) collection.clear();
      setting = undefined;
    },
  };
}

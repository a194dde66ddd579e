import { entryOf } from '@/shared/util/entry-of';
import { select, type Root } from './dom';

type LabelsById = Map<string, HTMLLabelElement[]>;

const byRoot = new WeakMap<Node, { labels: LabelsById; changes: MutationObserver }>();

function forget(root: Node): void {
  byRoot.get(root)?.changes.disconnect();
  byRoot.delete(root);
}

/** The list holds until the page next changes. */
function labelsFor(root: Node): LabelsById {
  const known = byRoot.get(root);
  if (known && !known.changes.takeRecords().length) return known.labels;
  forget(root);
  const labels: LabelsById = new Map();
  for (const label of select(root as Root, 'label[for]') as HTMLLabelElement[])
    entryOf(labels, label.htmlFor, () => []).push(label);
  const changes = new MutationObserver(() => forget(root));
  changes.observe(root, { subtree: true, childList: true, attributeFilter: ['for'] });
  byRoot.set(root, { labels, changes });
  return labels;
}

const inDocumentOrder = (one: Node, other: Node): number =>
  one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

/** An element's labels. Its own `labels` searches the whole document for each element, which is quadratic over a scan. */
export function labelsOf(element: Element): HTMLLabelElement[] {
  const around = element.closest('label');
  const named = element.id ? (labelsFor(element.getRootNode()).get(element.id) ?? []) : [];
  return around && !around.hasAttribute('for') && around.control === element
    ? [...named, around].sort(inDocumentOrder)
    : named;
}

import { withoutRowLabel, ROW_MARK } from '@/shared/page/control-key';
import { placeId } from '@/shared/page/merge-records';
import type { ControlPlace, Instance, PageRecord, SeenControl } from '@/shared/page/types';
import type { LiveControl, Row } from './agent-types';

/** All that was shown at one address, since menus close and rows scroll away. It holds no element. */
export interface Journal {
  /** Notes how a control came to be on the page, the first time that its key is seen. */
  notice: (control: LiveControl, hasSettled: boolean) => void;
  opened: (control: LiveControl) => void;
  activated: (control: LiveControl) => void;
  /** Keeps these for good. What a page shows only while it loads is never kept, so it raises no alarm. */
  keep: (controls: Iterable<LiveControl>, rows: Iterable<Row>) => void;
  read: (
    controls: Iterable<LiveControl>,
    rows: Iterable<Row>,
  ) => Pick<PageRecord, 'controls' | 'opened' | 'activated'> & { rows: KeptRow[] };
}

export type KeptRow = Pick<Row, 'label' | 'texts'>;
type Entry = Omit<SeenControl, 'instances'> & { states: Map<string | undefined, Instance['state']> };

/** An endless list would otherwise fill memory. What is on the page now is always reported. */
const MOST_KEPT = 20_000;

const placeOf = ({ key, row }: LiveControl): ControlPlace => ({ key, row: row?.label });

export function createJournal(): Journal {
  const origins = new Map<string, Pick<SeenControl, 'openedBy' | 'transient'>>();
  const kept = new Map<string, Entry>();
  const keptRows = new Map<string, KeptRow>();
  const opened = new Map<string, ControlPlace>();
  const activated = new Map<string, ControlPlace>();
  let keptCount = 0;

  function add(entries: Map<string, Entry>, control: LiveControl): boolean {
    const { key, bound, suggested, row, state } = control;
    let entry = entries.get(key);
    if (!entry) {
      const { row: label, ...traits } = control.traits;
      const shared = withoutRowLabel(traits.name, label);
      const name = shared === ROW_MARK ? traits.name : shared;
      entry = {
        ...traits,
        name,
        section: withoutRowLabel(traits.section, label),
        key,
        bound,
        suggested,
        ...origins.get(key),
        states: new Map(),
      };
      entries.set(key, entry);
    }
    const before = entry.states.get(row?.label);
    if (before !== 'offered') entry.states.set(row?.label, state);
    return !before;
  }

  const mark = (places: Map<string, ControlPlace>, control: LiveControl): void =>
    void places.set(placeId(control.key, control.row?.label), placeOf(control));

  return {
    notice(control, hasSettled) {
      const { key, opener, traits } = control;
      const isNew = !origins.has(key);
      if (isNew && origins.size >= MOST_KEPT) return;
      if (isNew)
        origins.set(
          key,
          opener && opener.key !== key ? { openedBy: opener.key } : { transient: hasSettled || undefined },
        );
      if (opener && (isNew || traits.popup)) mark(opened, opener);
    },
    opened: (control) => mark(opened, control),
    activated(control) {
      mark(activated, control);
      add(kept, control);
      if (control.row) keptRows.set(control.row.label, { label: control.row.label, texts: control.row.texts });
    },
    keep(controls, rows) {
      for (const control of controls) if (keptCount < MOST_KEPT && add(kept, control)) keptCount++;
      for (const { label, texts } of rows) if (keptRows.size < MOST_KEPT) keptRows.set(label, { label, texts });
    },
    read(controls, rows) {
      const entries = new Map<string, Entry>();
      for (const control of controls) add(entries, control);
      for (const [key, earlier] of kept) {
        const states = entries.get(key)?.states;
        if (!states) entries.set(key, earlier);
        else for (const [row, state] of earlier.states) if (states.get(row) !== 'offered') states.set(row, state);
      }
      const allRows = new Map(keptRows);
      for (const row of rows) allRows.set(row.label, row);
      return {
        controls: [...entries.values()].map(({ states, ...control }) => ({
          ...control,
          instances: Array.from(states, ([row, state]) => ({ row, state })),
        })),
        rows: [...allRows.values()],
        opened: [...opened.values()],
        activated: [...activated.values()],
      };
    },
  };
}

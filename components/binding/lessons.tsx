import { useState, type ReactElement } from 'react';
import { inTab } from '@/components/stores/binding';
import { Button, Dialog } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { BindingEdit } from '@/shared/binding/edits';
import { editToKeep, lessonId, type Lesson } from '@/shared/binding/lessons';
import { requestLabel } from '@/shared/binding/url-pattern';
import type { Catalog } from '@/shared/catalog/schema';
import { CapabilityPicker } from './capability-picker';
import { Item, ItemList } from './item-list';

function settle(lesson: Lesson, edit?: BindingEdit): void {
  inTab(async (tabId) => {
    if (edit) await sendMessage('binding.edit', { tabId, edits: [edit] });
    await sendMessage('binding.forgetLesson', { tabId, id: lessonId(lesson) });
  });
}

/** The requests that using controls has shown, to keep or drop. */
export function Lessons({ catalog, lessons }: { catalog: Catalog; lessons: Lesson[] }): ReactElement {
  const [asking, setAsking] = useState<Lesson>();
  return (
    <>
      <ItemList
        label="Requests learned"
        items={lessons}
        keyOf={lessonId}
        empty="Use a control on the page. The request that it sends shows here, to keep in its binding."
      >
        {(lesson) => {
          const edit = editToKeep(lesson);
          return (
            <Item name={lesson.target.label} detail={<code>{requestLabel(lesson.request)}</code>}>
              <Button onClick={() => (edit ? settle(lesson, edit) : setAsking(lesson))}>
                {edit ? 'Keep' : 'Bind…'}
              </Button>
              <Button variant="quiet" onClick={() => settle(lesson)}>
                Drop
              </Button>
            </Item>
          );
        }}
      </ItemList>
      {asking && (
        <Dialog title={`Bind “${asking.target.label}”`} onClose={() => setAsking(undefined)}>
          <p className="muted">
            It sends <code>{requestLabel(asking.request)}</code>.
          </p>
          <CapabilityPicker
            catalog={catalog}
            suggested={asking.suggested}
            onPick={(capability) => {
              settle(asking, editToKeep({ ...asking, requires: { allOf: [capability] } }));
              setAsking(undefined);
            }}
          />
          <Button onClick={() => setAsking(undefined)}>Cancel</Button>
        </Dialog>
      )}
    </>
  );
}

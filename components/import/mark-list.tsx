import { useState, type ReactElement } from 'react';
import type { Place } from '@/components/catalog/effect-grid';
import { EffectSelect } from '@/components/catalog/effect-select';
import { Button, Callout } from '@/components/ui';
import type { Effect } from '@/shared/decision/types';
import { marksOf, type DraftTable, type MarkUse } from '@/shared/importers/draft';
import { plural } from '@/shared/report/wording';

interface Props {
  table: DraftTable;
  onCorrect: (mark: MarkUse, effect: Effect) => void;
  onShow: (place: Place) => void;
}

const MARKS_A_STEP = 12;

/** Each distinct mark of a table, with what it is taken to mean. */
export function MarkList({ table, onCorrect, onShow }: Props): ReactElement {
  const [limit, setLimit] = useState(MARKS_A_STEP);
  const marks = marksOf(table);
  // A corrected mark keeps its place, so that the list does not move under the pointer.
  const [ranks] = useState(() => new Map(marks.map(({ printed }, at) => [printed, at] as const).reverse()));
  const rankOf = ({ printed }: MarkUse): number => ranks.get(printed) ?? ranks.size;
  const shown = marks.toSorted((one, other) => rankOf(one) - rankOf(other)).slice(0, limit);
  const unknown = marks.reduce((sum, { effect, count }) => (effect === 'unknown' ? sum + count : sum), 0);
  return (
    <>
      {unknown > 0 && (
        <Callout tone="warn">
          {plural(unknown, 'cell')} could not be read. Say what each mark means, or leave it unknown: an unknown cell
          never gives a finding.
        </Callout>
      )}
      <ul className="plain-list mark-list" aria-label="Marks">
        {shown.map((mark) => {
          const name = mark.printed ? `“${mark.printed}”` : 'An empty cell';
          return (
            <li key={`${mark.first.row} ${mark.first.column}`} className={mark.effect}>
              <span className="one-line grow" title={mark.printed}>
                {mark.printed || <i>empty</i>}
              </span>
              <Button variant="quiet" title={`Show the first cell of ${name}`} onClick={() => onShow(mark.first)}>
                {plural(mark.count, 'cell')}
              </Button>
              <EffectSelect label={`${name} means`} value={mark.effect} onChange={(to) => onCorrect(mark, to)} />
            </li>
          );
        })}
      </ul>
      {marks.length > limit && (
        <Button variant="quiet" onClick={() => setLimit(limit * 4)}>
          {plural(marks.length - limit, 'more mark')}
        </Button>
      )}
    </>
  );
}
